(** * The most that some items can be worth *)

From Coq Require Import List NArith Lia Orders Sorted Mergesort.
From Vecolor Require Import checker.Sums.
Import ListNotations.
Local Open Scope N_scope.

(** Pairs (worth, number). *)
Definition stock := list (N * N).

Module DearestFirst <: TotalLeBool.
  Definition t : Type := N * N.
  Definition leb (a b : t) : bool := fst b <=? fst a.
  Lemma leb_total a b : leb a b = true \/ leb b a = true.
  Proof. unfold leb. rewrite !N.leb_le. lia. Qed.
End DearestFirst.

Module ByWorth := Sort DearestFirst.

Fixpoint worth_of_first (s : stock) (wanted : N) : N :=
  match s with
  | [] => 0
  | (worth, number) :: rest => worth * N.min number wanted + worth_of_first rest (wanted - number)
  end.

Definition most_valuable (s : stock) (wanted : N) : N := worth_of_first (ByWorth.sort s) wanted.

(** ** The threshold

    For any threshold, [wanted] items are worth at most that much each, and what the whole stock is
    worth above it. For the worth of the last item that is taken, this bound is [most_valuable]. *)

Definition excess (threshold : N) (s : stock) : N :=
  sum (fun item => (fst item - threshold) * snd item) s.

Lemma threshold_of_sorted s :
  StronglySorted (fun a b => is_true (DearestFirst.leb a b)) s ->
  forall top wanted, Forall (fun item => fst item <= top) s ->
  exists threshold,
    threshold <= top /\ threshold * wanted + excess threshold s <= worth_of_first s wanted.
Proof.
  induction 1 as [|[worth number] s _ IH Hfirst]; intros top wanted Htop.
  - exists 0. cbn. lia.
  - apply Forall_inv in Htop. unfold excess in *. cbn [sum worth_of_first fst snd] in *.
    assert (Hcheaper : Forall (fun item => fst item <= worth) s).
    { revert Hfirst. apply Forall_impl. intro. apply N.leb_le. }
    destruct (N.min_spec number wanted) as [[Hfew ->] | [Hmany ->]].
    + destruct (IH worth (wanted - number) Hcheaper) as (threshold & Hle & Hrest).
      exists threshold. split; [lia | nia].
    + exists worth. rewrite N.sub_diag, (proj2 (sum_zero _ s)); [lia|].
      rewrite Forall_forall in Hcheaper. now intros item ->%Hcheaper%N.sub_0_le.
Qed.

Lemma most_valuable_threshold s wanted :
  exists threshold, threshold * wanted + excess threshold s <= most_valuable s wanted.
Proof.
  destruct (threshold_of_sorted (ByWorth.sort s)) with (top := sum fst (ByWorth.sort s))
    (wanted := wanted) as (threshold & _ & H).
  - apply ByWorth.StronglySorted_sort. intros a b c. unfold is_true. rewrite !N.leb_le. lia.
  - apply Forall_forall, sum_member.
  - exists threshold. unfold excess. now rewrite (sum_permutation _ _ _ (ByWorth.Permuted_sort s)).
Qed.
