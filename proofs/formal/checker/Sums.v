(** * Sums and counts over lists *)

From Coq Require Import List NArith Lia Permutation.
Import ListNotations.
Local Open Scope N_scope.

Definition card {A} (l : list A) : N := N.of_nat (length l).

Fixpoint sum {A} (f : A -> N) (l : list A) : N :=
  match l with [] => 0 | a :: rest => f a + sum f rest end.

(** The numbers [first], [first] + 1, ..., [count] of them. *)
Fixpoint run (first : N) (count : nat) : list N :=
  match count with O => [] | S fewer => first :: run (N.succ first) fewer end.

(** The numbers 0, ..., n - 1. *)
Definition upto (n : N) : list N := run 0 (N.to_nat n).

(** ** Runs of numbers *)

Lemma in_run x count first : In x (run first count) <-> first <= x < first + N.of_nat count.
Proof. revert first. induction count as [|k IH]; intro; cbn [run In]; rewrite ?IH; lia. Qed.

Lemma run_distinct count first : NoDup (run first count).
Proof. revert first. induction count; constructor; [rewrite in_run; lia | auto]. Qed.

Lemma run_length count first : length (run first count) = count.
Proof. revert first. induction count; cbn; auto. Qed.

Lemma in_upto x n : In x (upto n) <-> x < n.
Proof. unfold upto. rewrite in_run. lia. Qed.

Lemma upto_distinct n : NoDup (upto n).
Proof. apply run_distinct. Qed.

(** ** Counts *)

Lemma card_cons {A} (a : A) l : card (a :: l) = 1 + card l.
Proof. unfold card. cbn [length]. lia. Qed.

Lemma card_app {A} (l m : list A) : card (l ++ m) = card l + card m.
Proof. unfold card. rewrite app_length. lia. Qed.

Lemma card_incl {A} (l m : list A) : NoDup l -> incl l m -> card l <= card m.
Proof. intros Hl Hlm. pose proof (NoDup_incl_length Hl Hlm). unfold card. lia. Qed.

Lemma distinct_app {A} (l m : list A) :
  NoDup l -> NoDup m -> (forall a, In a l -> ~ In a m) -> NoDup (l ++ m).
Proof.
  induction 1 as [|a l Ha Hl IH]; cbn; intros Hm Hapart; [assumption|].
  constructor; [rewrite in_app_iff; firstorder | auto].
Qed.

(** ** Sums *)

Section Sums.
  Context {A : Type}.
  Implicit Types (f g : A -> N) (l m : list A).

  Lemma sum_le f g l : (forall a, In a l -> f a <= g a) -> sum f l <= sum g l.
  Proof. induction l; cbn [sum In]; intro H; [lia | apply N.add_le_mono; auto]. Qed.

  Lemma sum_ext f g l : (forall a, In a l -> f a = g a) -> sum f l = sum g l.
  Proof. induction l; cbn [sum In]; intro H; f_equal; auto. Qed.

  Lemma sum_app f l m : sum f (l ++ m) = sum f l + sum f m.
  Proof. induction l; cbn [sum app]; lia. Qed.

  Lemma sum_add f g l : sum (fun a => f a + g a) l = sum f l + sum g l.
  Proof. induction l; cbn [sum]; lia. Qed.

  Lemma sum_scale k f l : sum (fun a => k * f a) l = k * sum f l.
  Proof. induction l; cbn [sum]; lia. Qed.

  Lemma sum_const k l : sum (fun _ => k) l = k * card l.
  Proof. induction l; cbn [sum]; [cbn | rewrite card_cons]; lia. Qed.

  Lemma sum_zero f l : sum f l = 0 <-> forall a, In a l -> f a = 0.
  Proof. rewrite <- Forall_forall. induction l as [|a l IH]; cbn [sum].
    - split; auto.
    - rewrite Forall_cons_iff, <- IH. lia.
  Qed.

  Lemma sum_member f l a : In a l -> f a <= sum f l.
  Proof. induction l as [|b l IH]; cbn [sum]; intros []; [subst | specialize (IH H)]; lia. Qed.

  Lemma sum_filter f p l : sum f (filter p l) = sum (fun a => if p a then f a else 0) l.
  Proof. induction l as [|a l IH]; cbn; [|destruct (p a); cbn [sum]]; lia. Qed.

  Lemma sum_permutation f l m : Permutation l m -> sum f l = sum f m.
  Proof. induction 1; cbn [sum]; lia. Qed.

  (** Only the terms that are not 0 need be among those of the larger sum. *)
  Lemma sum_incl f l m :
    NoDup l -> (forall a, In a l -> f a <> 0 -> In a m) -> sum f l <= sum f m.
  Proof.
    intro Hl. revert m. induction Hl as [|a l Ha Hl IH]; cbn [sum In]; intros m Hlm; [lia|].
    destruct (N.eq_dec (f a) 0) as [->|Hfa]; [apply IH; auto|].
    destruct (in_split a m) as (before & after & ->); [auto|].
    enough (H : sum f l <= sum f (before ++ after)) by (rewrite sum_app in *; cbn [sum]; lia).
    apply IH. intros b Hb Hfb. destruct (in_elt_inv b a before after); auto. now subst.
  Qed.
End Sums.

Lemma sum_map {A B} (f : B -> N) (g : A -> B) l : sum f (map g l) = sum (fun a => f (g a)) l.
Proof. induction l; cbn; congruence. Qed.

Lemma sum_swap {A B} (f : A -> B -> N) l m :
  sum (fun a => sum (f a) m) l = sum (fun b => sum (fun a => f a b) l) m.
Proof.
  induction l as [|a l IH]; cbn [sum].
  - now rewrite sum_const.
  - now rewrite sum_add, IH.
Qed.
