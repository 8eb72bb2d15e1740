(** * Sets of colors, as ranges

    The checker never lists the colors of a range, so that 1..10^9 costs as little as 1..3. Only
    statements and proofs speak of [elements]. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums.
From Vecolor Require Export Intervals.
Import ListNotations.
Local Open Scope N_scope.

(** Inclusive ranges (low, high). *)
Definition ranges := list (N * N).

Definition elements (s : ranges) : list color := flat_map (fun r => interval (fst r) (snd r)) s.

Fixpoint mem (x : color) (s : ranges) : bool :=
  match s with
  | [] => false
  | (low, high) :: rest => if (low <=? x) && (x <=? high) then true else mem x rest
  end.

(** The ranges start at [floor] or above, and increase, with gaps between them. *)
Fixpoint normal_from (floor : N) (s : ranges) : Prop :=
  match s with
  | [] => True
  | (low, high) :: rest => floor <= low <= high /\ normal_from (high + 2) rest
  end.

Definition normal : ranges -> Prop := normal_from 0.

Definition size (s : ranges) : N := sum (fun r => snd r + 1 - fst r) s.

(** ** Membership *)

Lemma card_interval low high : card (interval low high) = high + 1 - low.
Proof. apply interval_length. Qed.

Lemma in_cons_range x low high s :
  In x (elements ((low, high) :: s)) <-> low <= x <= high \/ In x (elements s).
Proof. cbn [elements flat_map]. now rewrite in_app_iff, in_interval. Qed.

Lemma mem_spec x s : mem x s = true <-> In x (elements s).
Proof.
  induction s as [|[low high] s IH]; [easy|]. rewrite in_cons_range, <- IH. cbn [mem].
  destruct (N.leb_spec low x), (N.leb_spec x high); cbn; intuition lia.
Qed.

Lemma card_elements s : card (elements s) = size s.
Proof.
  induction s as [|r s IH]; [reflexivity|]. cbn [elements flat_map].
  rewrite card_app, card_interval. now apply N.add_cancel_l.
Qed.

(** ** Normal ranges *)

Lemma normal_from_lower floor lower s :
  normal_from floor s -> lower <= floor -> normal_from lower s.
Proof. destruct s as [|[low high] s]; cbn; intuition lia. Qed.

Lemma above_floor floor s x : normal_from floor s -> In x (elements s) -> floor <= x.
Proof.
  revert floor. induction s as [|[low high] s IH]; [easy|].
  intros floor [Hlow Hs] [Hx | Hx]%in_cons_range; [|specialize (IH _ Hs Hx)]; lia.
Qed.

Lemma elements_distinct floor s : normal_from floor s -> NoDup (elements s).
Proof.
  revert floor. induction s as [|[low high] s IH]; [constructor|]. intros floor [_ Hs].
  apply distinct_app; [apply interval_distinct | eauto |].
  intros x Hx%in_interval Hlater%(above_floor _ _ _ Hs). cbn in Hx. lia.
Qed.
