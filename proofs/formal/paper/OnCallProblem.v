(** * The on call problem (Theorem 10)

    Below w, the nearest vector is the longest. And each permissible weight below w lies below a
    vector of min(w, W_max), which is permissible too. *)

From Coq Require Import List NArith Lia.
From Vecolor Require Import Spec Vectorial.
From Vecolor.paper Require Import FiniteSets Minima Subcolorings Permissible.
Import ListNotations.
Local Open Scope N_scope.

(** ** The norm *)

Lemma rejected_and_served G w x : below G x w -> rejected G w x + norm G x = norm G w.
Proof. exact (sum_difference (vertices G) x w). Qed.

Lemma norm_order G x y :
  below G x y -> norm G x <= norm G y /\ (norm G x = norm G y <-> equal G x y).
Proof.
  intros Hxy. pose proof (rejected_and_served G y x Hxy) as Hgap. split; [lia|]. split.
  - intros Hnorm v Hv. specialize (Hxy v Hv).
    assert (y v - x v <= rejected G y x) by now apply (term_le_sum _ (difference y x)). lia.
  - exact (sum_ext (vertices G) x y).
Qed.

Lemma nearer_iff_longer G w x y :
  below G x w -> below G y w -> rejected G w x <= rejected G w y <-> norm G y <= norm G x.
Proof. intros Hx%rejected_and_served Hy%rejected_and_served. lia. Qed.

Section OnCall.
  Variables (G : graph) (L : assignment) (w : weight).
  Hypothesis HG : simple G.

  Let candidates : vectors := minima G w (W_max G L).

  (** ** The vectors of min(w, W_max) *)

  Lemma candidate_served y : candidates y -> below G y w /\ colorable G L y.
  Proof.
    intros (x & Hx & Hy). rewrite all_weights by assumption.
    split; [|exists x; split; [assumption|]]; intros v Hv; rewrite (Hy v Hv); unfold minimum; lia.
  Qed.

  Lemma below_candidate y : below G y w -> colorable G L y -> hyperrectangle G candidates y.
  Proof.
    intros Hyw (x & Hx & Hyx)%(all_weights G L y HG). exists (minimum w x). split.
    - now exists x.
    - intros v Hv. apply N.min_glb; auto.
  Qed.

  (** ** Theorem 10 *)

  Lemma solution_is_longest served y :
    on_call_solution G L w served -> candidates y -> norm G y <= norm G served.
  Proof.
    intros (Hbelow & _ & Hnearest) [Hyw Hy]%candidate_served. apply (nearer_iff_longer G w); auto.
  Qed.

  Lemma solution_is_candidate served : on_call_solution G L w served -> candidates served.
  Proof.
    intros Hsolution. destruct (below_candidate served) as (y & Hy & Hbelow); [apply Hsolution..|].
    pose proof (solution_is_longest served y Hsolution Hy) as Hlongest.
    destruct (norm_order G served y Hbelow) as (Hshorter & Hequal & _).
    destruct Hy as (x & Hx & Hy). exists x. split; [assumption|].
    intros v Hv. rewrite <- (Hy v Hv). apply Hequal; [lia|assumption].
  Qed.

  Lemma longest_is_solution served :
    candidates served -> (forall y, candidates y -> norm G y <= norm G served) ->
    on_call_solution G L w served.
  Proof.
    intros [Hbelow Hserved]%candidate_served Hlongest. repeat split; [assumption..|].
    intros other Hother Hcolorable. apply nearer_iff_longer; [assumption..|].
    destruct (below_candidate other) as (y & Hy%Hlongest & [Hle _]%norm_order); [assumption..|lia].
  Qed.

  Theorem on_call_solutions served :
    on_call_solution G L w served <->
    candidates served /\ forall y, candidates y -> norm G y <= norm G served.
  Proof.
    split.
    - auto using solution_is_candidate, solution_is_longest.
    - intros []. now apply longest_is_solution.
  Qed.

  (** ** There is a solution *)

  Theorem on_call_solvable : exists served, on_call_solution G L w served.
  Proof.
    destruct (colorings_listed G L HG) as [cases Hcases].
    destruct (cheapest_exists ((fun _ => 0) :: map weight_of cases)
                (fun y => below G y w /\ colorable G L y) (rejected G w) (fun _ => 0))
      as (served & [Hbelow Hserved] & Hnearest).
    - unfold below. auto using decidable_colorable with decide.
    - now left.
    - split; [intros v _; lia|]. eexists. apply coloring_empty.
    - exists served. repeat split; [assumption..|].
      intros other Hother [C (D & Hin & HD & _)%Hcases]. pose proof (coloring_weight HD) as Hweight.
      replace (rejected G w other) with (rejected G w (weight_of D))
        by (apply (sum_ext (vertices G)); intros v Hv; now rewrite Hweight).
      apply Hnearest; [right; now apply in_map|]. split.
      + intros v Hv. rewrite Hweight; auto.
      + exists D. apply (coloring_equal HD). intros v Hv. symmetry. auto.
  Qed.
End OnCall.
