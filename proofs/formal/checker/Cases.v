(** * Cases: what the rules [weighting] and [branch] refute

    These rules forget the names of the colors. Of a color they keep its *class*, the set of the
    vertices that have it, and the *group* of colors that it comes from. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Part checker.Tables checker.Trees.
Import ListNotations.
Local Open Scope N_scope.

(** [count] colors, which only the [members] may use. A cap (S, k) says that at most k of them have
    a class inside S. Sets are increasing lists here, so that equal sets are equal lists. *)
Record group := Group { members : list vertex; count : N; caps : list (list vertex * N) }.

Record case := Case { case_demand : weight; case_groups : list group }.

Fixpoint same_set (l m : list vertex) : bool :=
  match l, m with
  | [], [] => true
  | u :: l_rest, v :: m_rest => if u =? v then same_set l_rest m_rest else false
  | _, _ => false
  end.

Lemma same_set_sound l m : same_set l m = true -> l = m.
Proof.
  revert m. induction l as [|u l IH]; intros [|v m]; cbn; try easy.
  destruct (N.eqb_spec u v) as [->|]; [now intros ->%IH | easy].
Qed.

(** How many of the classes hold v. *)
Definition uses (classes : list vertex_set) (v : vertex) : N :=
  sum (fun S : vertex_set => N.b2n (S v)) classes.

Lemma uses_app classes others v : uses (classes ++ others) v = uses classes v + uses others v.
Proof. apply sum_app. Qed.

Section Cases.
  Variable P : part.

  Definition lies_inside (inside : list vertex) (S : vertex_set) : bool :=
    forallb (set_of inside) (filter S (everyone P)).

  Definition tally_inside (inside : list vertex) (classes : list vertex_set) : N :=
    sum (fun S => N.b2n (lies_inside inside S)) classes.

  Definition is_class_of (may_use : list vertex) (S : vertex_set) : Prop :=
    independent (joined P) S /\ forall v, S v = true -> In v may_use.

  (** The colors of the group can have these classes. *)
  Record fits (g : group) (classes : list vertex_set) : Prop := {
    members_distinct : NoDup (members g);
    classes_few : card classes <= count g;
    classes_valid : Forall (is_class_of (members g)) classes;
    classes_capped : forall inside most,
      In (inside, most) (caps g) -> tally_inside inside classes <= most
  }.

  Definition unserved (w : weight) (classes : list vertex_set) : N :=
    sum (fun v => w v - uses classes v) (everyone P).

  (** The groups can have classes that leave out at most [spare] calls. *)
  Definition feasible (c : case) (spare : N) : Prop :=
    exists classes,
      Forall2 fits (case_groups c) classes /\ unserved (case_demand c) (concat classes) <= spare.

  Lemma lies_inside_spec inside S :
    lies_inside inside S = true <-> forall v, In v (everyone P) -> S v = true -> In v inside.
  Proof.
    unfold lies_inside. rewrite forallb_forall. setoid_rewrite filter_In.
    setoid_rewrite set_of_spec. firstorder.
  Qed.

  Lemma not_inside inside S : lies_inside inside S = false ->
    exists v, S v = true /\ set_of inside v = false.
  Proof.
    unfold lies_inside. induction (everyone P) as [|v rest IH]; cbn [filter]; [easy|].
    destruct (S v) eqn:HSv; [cbn [forallb] | assumption].
    destruct (set_of inside v) eqn:Hv; eauto.
  Qed.
End Cases.
