(** * Maximal independent sets (Section 2.3)

    An independent set lies in a maximal one, the maximal ones can be listed, and α(G) exists. *)

From Coq Require Import List NArith Bool Lia Decidable.
From Vecolor Require Import Spec Vectorial paper.FiniteSets paper.Minima.
Import ListNotations.
Local Open Scope N_scope.

(** ** Independent sets *)

Lemma independent_empty H : independent H [].
Proof. now split. Qed.

Lemma independent_subset H A B : independent H B -> incl A B -> independent H A.
Proof. intros [Hin Hapart] HAB. split; [now apply (incl_tran HAB)|auto]. Qed.

Lemma decidable_independent H A : decidable (independent H A).
Proof.
  apply dec_and; [auto with decide|].
  apply (decidable_iff (forall u, In u A -> forall v, In v A -> ~ adjacent H u v)).
  - split; auto.
  - auto 7 with decide.
Qed.
#[export] Hint Resolve decidable_independent : decide.

(** The independent sets of G^x are those of G whose vertices all list x. *)
Lemma independent_in_subgraph G L x A :
  independent (color_subgraph G L x) A <-> independent G A /\ forall v, In v A -> In x (L v).
Proof.
  unfold independent, incl, adjacent. cbn.
  setoid_rewrite filter_In. setoid_rewrite andb_true_iff. setoid_rewrite member_true. cbn.
  split.
  - intros [Hin Hapart]. repeat split; [now apply Hin| |now apply Hin].
    intros u v Hu Hv. generalize (Hin u Hu), (Hin v Hv), (Hapart u v Hu Hv). tauto.
  - intros [[Hin Hapart] Hlisted]. split; [auto|].
    intros u v Hu Hv. generalize (Hapart u v Hu Hv). tauto.
Qed.

(** ** Maximal ones *)

(** None of the [candidates] can be added to A. *)
Definition closed_to (H : graph) (candidates A : list vertex) : Prop :=
  forall v, In v candidates -> independent H (v :: A) -> In v A.

Lemma maximal_iff_closed H A :
  independent H A /\ closed_to H (vertices H) A <-> maximal_independent H A.
Proof.
  split; intros [HA Hmost]; (split; [assumption|]).
  - intros B HB HAB v Hv. apply Hmost; [now apply HB|].
    apply (independent_subset _ _ B); auto using incl_cons.
  - intros v _ Hv. apply (Hmost _ Hv); auto with datatypes.
Qed.

Lemma decidable_maximal H A : decidable (maximal_independent H A).
Proof. apply (decidable_iff _ _ (maximal_iff_closed H A)). unfold closed_to. auto with decide. Qed.

Lemma maximal_same_set H A B : maximal_independent H A -> same_set A B -> maximal_independent H B.
Proof.
  intros [HA Hmost] [HAB HBA]. split; [now apply (independent_subset _ _ A)|].
  intros B' HB' HBB'. eauto using incl_tran.
Qed.

Lemma add_what_fits H candidates A :
  independent H A -> exists B, independent H B /\ incl A B /\ closed_to H candidates B.
Proof.
  intros HA. induction candidates as [|u candidates (B & HB & HAB & Hclosed)].
  - exists A. now split; [|split].
  - destruct (decidable_independent H (u :: B)) as [Hfits|Hclash].
    + exists (u :: B). split; [assumption|]. split; [now apply incl_tl|].
      intros v [->|Hv] Hmore; [now left|right].
      apply Hclosed, (independent_subset _ _ _ Hmore); auto with datatypes.
    + exists B. split; [assumption|]. split; [assumption|]. intros v [->|Hv]; [easy|auto].
Qed.

Theorem independent_in_maximal H A :
  independent H A -> exists B, maximal_independent H B /\ incl A B.
Proof.
  intros (B & HB & HAB & Hclosed)%(add_what_fits H (vertices H)).
  exists B. now rewrite <- maximal_iff_closed.
Qed.

Theorem maximal_sets_listed G : exists sets, all_maximal_independent G sets.
Proof.
  destruct (subsets_listed (vertices G)) as [cases Hcases].
  destruct (selection_exists cases _ (decidable_maximal G)) as [sets Hsets].
  exists (nodup (list_eq_dec N.eq_dec) sets). split; [apply NoDup_nodup|]. split.
  - now intros A [_ HA]%nodup_In%Hsets.
  - intros A HA. destruct (Hcases A) as (B & HB & _ & Hsame); [apply HA|].
    exists B. rewrite nodup_In, Hsets. eauto using maximal_same_set.
Qed.

(** ** Largest ones *)

(** A largest independent set is one that leaves out the fewest vertices. *)
Theorem alpha_exists G : exists alpha, independence_number G alpha.
Proof.
  destruct (subsets_listed (vertices G)) as [cases Hcases].
  set (size (A : list vertex) := N.of_nat (length A)).
  destruct (cheapest_exists ([] :: cases) (fun A => independent G A /\ has_size A (size A))
              (fun A => size (vertices G) - size A) [])
    as (best & Hbest & Hfewest); auto using independent_empty, empty_size, in_eq with decide.
  exists (size best). split; [now exists best|]. intros k (A & HA & Hk).
  destruct (Hcases A) as (B & Hin & Hnodup & HAB & HBA); [apply HA|].
  assert (HB : independent G B) by now apply (independent_subset _ _ A).
  assert (k <= size B) by now apply (subset_size A B).
  pose proof (NoDup_incl_length Hnodup (proj1 HB)).
  specialize (Hfewest B (or_intror Hin) (conj HB (conj Hnodup eq_refl))).
  unfold size, vertex in *. lia.
Qed.
