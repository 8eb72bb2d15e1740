(** * The checker's theorem, for each kind of claim

    Each corollary takes the one equation [check instance certificate = Some claim], which
    [run_checker] proves, and is used as in [exact (chromatic_number_checked accepted)]. Where the
    statement has no lists or no precoloring, the instance's table must be [[]].
    Examples.v shows them at work. *)

From Coq Require Import List NArith Lia.
From Vecolor Require Import Spec checker.Certificate checker.Claims checker.Check.
Import ListNotations.
Local Open Scope N_scope.

Lemma nothing_to_keep G L w : extendable G L w (colors_from []) <-> colorable G L w.
Proof. split; intros [C H]; exists C; [apply H | now split]. Qed.

Lemma bounds_meet P a : least_between P a (Some a) -> least P a.
Proof. intros [Hlower Hupper]. split; auto. Qed.

(** Proves [check ... = ...] with one run, which the kernel makes at [Qed]. *)
Ltac run_checker := match goal with |- _ = ?verdict => vm_cast_no_check (eq_refl verdict) end.

(** Solves [permits palette a], for a palette that is [None] or [Some a]. *)
Ltac permitted := (left; reflexivity) || (right; reflexivity).

Section Corollaries.
  Context {G : graph} {demands : table N} {lists precoloring : table Ranges.ranges}.
  Context {own : option N} {named : bool} {cert : certificate}.

  Local Notation accepts lists precoloring c :=
    (check (Instance G demands lists precoloring own named) cert = Some c).
  Local Notation w := (demands_from demands).
  Local Notation L := (lists_from lists).
  Local Notation cut_L := (cut_lists_from lists).
  Local Notation C0 := (colors_from precoloring).

  Corollary simple_checked {c} : accepts lists precoloring c -> simple G.
  Proof. now intros [? ?]%check_sound. Qed.

  (** ** [color] *)

  Corollary colorable_checked {palette} :
    accepts lists [] (IsColorable palette) -> forall a, permits palette a -> colorable G (L a) w.
  Proof. intros [_ H]%check_sound a Ha. now apply nothing_to_keep, H. Qed.

  Corollary uncolorable_checked {palette} :
    accepts lists [] (IsUncolorable palette) ->
    forall a, permits palette a -> ~ colorable G (L a) w.
  Proof. intros [_ H]%check_sound a Ha. rewrite <- nothing_to_keep. now apply H. Qed.

  Corollary extendable_checked {palette} :
    accepts lists precoloring (IsColorable palette) ->
    forall a, permits palette a -> extendable G (L a) w C0.
  Proof. now intros [? ?]%check_sound. Qed.

  Corollary unextendable_checked {palette} :
    accepts lists precoloring (IsUncolorable palette) ->
    forall a, permits palette a -> ~ extendable G (L a) w C0.
  Proof. now intros [? ?]%check_sound. Qed.

  (** ** [oncall] *)

  Corollary rejected_bounds_checked {palette lower upper served} :
    accepts lists precoloring (FewestRejected palette lower upper served) ->
    forall a, permits palette a -> least_between (can_reject G (L a) w C0) lower upper.
  Proof. intros [_ H]%check_sound a Ha. now apply H. Qed.

  Corollary fewest_rejected_checked {palette r served} :
    accepts lists precoloring (FewestRejected palette r (Some r) served) ->
    forall a, permits palette a -> least (can_reject G (L a) w C0) r.
  Proof. intros H a Ha. now apply bounds_meet, (rejected_bounds_checked H). Qed.

  Corollary on_call_solutions_checked {palette r served} :
    accepts lists [] (FewestRejected palette r (Some r) served) ->
    forall a, permits palette a -> forall t, In t served ->
    on_call_solution G (L a) w (demands_from t) /\ rejected G w (demands_from t) = r.
  Proof.
    intros [_ H]%check_sound a [[Hleast _] Hserved]%H t [[Hbelow Ht] [= ->]]%Hserved.
    repeat split; [assumption | now apply nothing_to_keep |].
    intros other Hother Hcolorable%nothing_to_keep. apply Hleast. now exists other.
  Qed.

  (** ** [chromatic] and [extend] *)

  Corollary palette_bounds_checked {lower upper} :
    accepts lists precoloring (FewestColors lower upper) ->
    least_between (fun a => extendable G (cut_L a) w C0) lower upper.
  Proof. now intros [? ?]%check_sound. Qed.

  Corollary fewest_colors_checked {a} :
    accepts lists precoloring (FewestColors a (Some a)) ->
    least (fun a => extendable G (cut_L a) w C0) a.
  Proof. intro H. apply bounds_meet, (palette_bounds_checked H). Qed.

  Corollary extension_number_checked {a} :
    accepts [] precoloring (FewestColors a (Some a)) -> extension_number G w C0 a.
  Proof. intros [_ H]%check_sound. apply bounds_meet, H. Qed.

  Corollary chromatic_bounds_checked {lower upper} :
    accepts [] [] (FewestColors lower upper) ->
    least_between (fun a => colorable G (uniform a) w) lower upper.
  Proof.
    intros [_ [Hlower Hupper]]%check_sound. split; intros a Ha.
    - now apply Hlower, nothing_to_keep.
    - now apply nothing_to_keep, Hupper.
  Qed.

  Corollary chromatic_number_checked {a} :
    accepts [] [] (FewestColors a (Some a)) -> chromatic_number G w a.
  Proof. intro H. apply bounds_meet, (chromatic_bounds_checked H). Qed.

  Corollary no_palette_checked :
    accepts lists precoloring NoPalette -> forall a, ~ extendable G (cut_L a) w C0.
  Proof. now intros [? ?]%check_sound. Qed.

  (** ** Values from a hunt *)

  Corollary independence_number_checked {k} :
    accepts lists precoloring (AlphaIs k) -> independence_number G k.
  Proof. now intros [? ?]%check_sound. Qed.

  Corollary clique_number_checked {k} :
    accepts lists precoloring (OmegaIs k) -> clique_number G w k.
  Proof. now intros [? ?]%check_sound. Qed.

  Corollary fractional_chromatic_number_checked {a q} :
    accepts lists precoloring (ChiFIs a q) -> fractional_chromatic_number G w a q.
  Proof. now intros [? ?]%check_sound. Qed.
End Corollaries.
