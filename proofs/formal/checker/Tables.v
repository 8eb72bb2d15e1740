(** * Tables and sets of numbers, with look-ups in logarithmic time

    [lookup], [set_of], [memo] and [at_place] build a search tree when they get their list, and
    return a function. So apply them once, and use the function often. *)

From Coq Require Import List NArith Bool Lia FMapPositive.
From Vecolor Require Import checker.Sums checker.Certificate checker.Claims.
Import ListNotations.
Local Open Scope N_scope.

(** A check either yields a value or rejects. What follows a failed step is not evaluated. *)
Notation "'let?' x := step 'in' rest" := (match step with Some x => rest | None => None end)
  (at level 200, x name, step at level 100, rest at level 200).
Notation "'require' test 'in' rest" := (if test then rest else None)
  (at level 200, test at level 100, rest at level 200).

(** From [H : steps = Some _], where the first step is a [require] or a [let?]. *)
Tactic Notation "passed" hyp(H) "as" simple_intropattern(fact) :=
  match type of H with
  | (if ?test then _ else None) = _ =>
      let E := fresh in destruct test eqn:E; [revert E; intros fact | discriminate H]
  end.
Tactic Notation "yielded" hyp(H) "as" ident(x) ident(fact) :=
  match type of H with
  | match ?step with Some _ => _ | None => None end = _ =>
      destruct step as [x|] eqn:fact; [|discriminate H]
  end.

Definition store := PositiveMap.t.
Definition empty_store {A} : store A := PositiveMap.empty A.
Definition get {A} (m : store A) (v : N) : option A := PositiveMap.find (N.succ_pos v) m.
Definition put {A} (v : N) (a : A) (m : store A) : store A := PositiveMap.add (N.succ_pos v) a m.

Definition default {A} (otherwise : A) (found : option A) : A :=
  match found with Some a => a | None => otherwise end.

Definition is_some {A} (found : option A) : bool := if found then true else false.

Definition lookup {A} (t : table A) : N -> option A :=
  get (fold_right (fun row => put (fst row) (snd row)) empty_store t).

Definition map_table {A B} (f : A -> B) (t : table A) : table B :=
  map (fun row => (fst row, f (snd row))) t.

Definition store_of (l : list N) : store unit := fold_right (fun v => put v tt) empty_store l.

Definition set_of (l : list N) : N -> bool := let m := store_of l in fun v => is_some (get m v).

(** The function [f], with its values on [keys] computed in advance. *)
Definition memo {A} (keys : list N) (f : N -> A) : N -> A :=
  let known := lookup (map (fun v => (v, f v)) keys) in
  fun v => match known v with Some a => a | None => f v end.

(** The number at a place of a list, counting from 0. *)
Definition at_place (l : list N) : N -> N :=
  let known := lookup (combine (upto (card l)) l) in fun i => default 0 (known i).

Fixpoint all_new (seen : store unit) (l : list N) : bool :=
  match l with
  | [] => true
  | v :: rest => if get seen v then false else all_new (put v tt seen) rest
  end.

Definition all_distinct : list N -> bool := all_new empty_store.

Definition all_below (n : N) (l : list N) : bool := forallb (fun v => v <? n) l.

(** ** What they compute *)

Lemma get_empty {A} v : get (@empty_store A) v = None.
Proof. apply PositiveMap.gempty. Qed.

Lemma get_put {A} (m : store A) u a v : get (put u a m) v = if u =? v then Some a else get m v.
Proof.
  destruct (N.eqb_spec u v) as [->|Hne]; [apply PositiveMap.gss | apply PositiveMap.gso].
  intros H%(f_equal Pos.pred_N). rewrite !N.pos_pred_succ in H. congruence.
Qed.

Lemma lookup_spec {A} (t : table A) v : lookup t v = entry t v.
Proof.
  unfold lookup. induction t as [|[u a] t IH]; [apply get_empty|].
  cbn [fold_right entry]. now rewrite get_put, IH.
Qed.

Lemma entry_map_table {A B} (f : A -> B) t v : entry (map_table f t) v = option_map f (entry t v).
Proof. induction t as [|[u a] t IH]; cbn; [|destruct (u =? v)]; auto. Qed.

Lemma set_of_spec l v : set_of l v = true <-> In v l.
Proof.
  unfold set_of, store_of. induction l as [|u l IH]; cbn [fold_right In].
  - now rewrite get_empty.
  - rewrite get_put. destruct (N.eqb_spec u v); cbn; tauto.
Qed.

Lemma set_ofP l v : reflect (In v l) (set_of l v).
Proof. apply iff_reflect. symmetry. apply set_of_spec. Qed.

Lemma memo_spec {A} keys (f : N -> A) v : memo keys f v = f v.
Proof.
  unfold memo. rewrite lookup_spec. induction keys as [|u keys IH]; cbn; [reflexivity|].
  now destruct (N.eqb_spec u v) as [->|].
Qed.

Lemma map_at_place l : map (at_place l) (upto (card l)) = l.
Proof.
  unfold at_place. erewrite map_ext by (intro; now rewrite lookup_spec).
  unfold upto, card. rewrite Nat2N.id. generalize 0 at 2 3.
  induction l as [|v l IH]; intro first; [reflexivity|]. cbn [length run combine map entry].
  rewrite N.eqb_refl. f_equal. etransitivity; [|apply (IH (N.succ first))].
  apply map_ext_in. intros i Hi%in_run. destruct (N.eqb_spec first i); [lia | reflexivity].
Qed.

Lemma at_place_in l i : i < card l -> In (at_place l i) l.
Proof. intros Hi%in_upto%(in_map (at_place l)). now rewrite map_at_place in Hi. Qed.

Lemma sum_by_place f l : sum (fun i => f (at_place l i)) (upto (card l)) = sum f l.
Proof. now rewrite <- sum_map, map_at_place. Qed.

Lemma all_new_sound l seen :
  all_new seen l = true -> NoDup l /\ forall v, In v l -> get seen v = None.
Proof.
  revert seen. induction l as [|u l IH]; cbn [all_new]; intros seen H; [now split; [constructor|]|].
  destruct (get seen u) eqn:Hu; [discriminate|]. destruct (IH _ H) as [Hl Hnew]. split.
  - constructor; [|assumption]. intros Hin%Hnew. now rewrite get_put, N.eqb_refl in Hin.
  - intros v [<- | Hv%Hnew]; [assumption|]. rewrite get_put in Hv. now destruct (u =? v).
Qed.

Lemma all_distinct_sound l : all_distinct l = true -> NoDup l.
Proof. apply all_new_sound. Qed.

Lemma all_in_sound l m : forallb (set_of m) l = true -> incl l m.
Proof. rewrite forallb_forall. intros H v Hv. now apply set_of_spec, H. Qed.

(** A set can be counted by going through a larger one. *)
Lemma card_by_members l m : NoDup l -> incl l m -> card l <= sum (fun x => N.b2n (set_of l x)) m.
Proof.
  intros Hl Hlm. rewrite <- (N.mul_1_l (card l)), <- sum_const.
  rewrite (sum_ext _ (fun x => N.b2n (set_of l x))); [apply sum_incl; auto|].
  now intros x ->%set_of_spec.
Qed.
