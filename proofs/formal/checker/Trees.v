(** * Trees: upper bounds on the weight of an independent set *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Certificate checker.Tables.
Import ListNotations.
Local Open Scope N_scope.

Definition vertex_set := vertex -> bool.

Definition without (S : vertex_set) (l : list vertex) : list vertex :=
  filter (fun v => negb (S v)) l.

(** Induction, with a hypothesis for each subtree. *)
Lemma tree_induction (Q : tree -> Prop) :
  (forall branch split cliques,
    Forall (fun b => Q (snd b)) branch -> Forall (fun s => Q (snd s)) split ->
    Q (Tree branch split cliques)) ->
  forall t, Q t.
Proof.
  intro step. fix IH 1. intros [branch split cliques]. apply step.
  - induction branch as [|[v t] branch IHbranch]; constructor; [apply IH | assumption].
  - induction split as [|[piece t] split IHsplit]; constructor; [apply IH | assumption].
Qed.

Section Trees.
  Variables (order : N) (joined : vertex -> vertex -> bool) (y : weight).

  Definition independent (S : vertex_set) : Prop :=
    forall u v, S u = true -> S v = true -> joined u v = false.

  Fixpoint is_clique (l : list vertex) : bool :=
    match l with [] => true | v :: rest => forallb (joined v) rest && is_clique rest end.

  Definition paid_to (paid : store N) (v : vertex) : N := default 0 (get paid v).

  Definition pay (price : N) (clique : list vertex) (paid : store N) : store N :=
    fold_right (fun v => put v (paid_to paid v + price)) paid clique.

  (** Each clique pays its price toward the weight of each of its vertices. *)
  Fixpoint bound_by_cliques cover (free : list vertex) (is_free : vertex_set) paid : option N :=
    match cover with
    | [] => Some (sum (fun v => y v - paid_to paid v) free)
    | (price, clique) :: rest =>
        require all_below order clique && is_clique clique in
        let? others := bound_by_cliques rest free is_free (pay price clique paid) in
        Some ((if existsb is_free clique then price else 0) + others)
    end.

  Section Steps.
    Variable bound : tree -> list vertex -> list vertex_set -> N -> option N.

    Fixpoint bound_by_split (split : list (list vertex * tree)) cover free : option N :=
      match split with
      | [] => bound_by_cliques cover free (set_of free) empty_store
      | (piece, subtree) :: rest =>
          require all_below order piece in
          let in_piece := set_of piece in
          let? here := bound subtree (filter in_piece free) [] 0 in
          let? others := bound_by_split rest cover (without in_piece free) in
          Some (here + others)
      end.

    Variable bound_the_rest : list vertex -> option N.

    Fixpoint bound_by_branches (branch : list (vertex * tree)) free exempt taken : option N :=
      match branch with
      | [] =>
          if existsb (fun inside => forallb inside free) exempt then Some 0
          else let? rest := bound_the_rest free in Some (taken + rest)
      | (v, subtree) :: rest =>
          require existsb (N.eqb v) free in
          let free := without (N.eqb v) free in
          let still_exempt := filter (fun inside : vertex_set => inside v) exempt in
          let? with_v := bound subtree (without (joined v) free) still_exempt (taken + y v) in
          let? without_v := bound_by_branches rest free exempt taken in
          Some (N.max with_v without_v)
      end.
  End Steps.

  (** [taken] is the weight of the vertices taken so far; [exempt] has the exempt sets that hold
      them all. *)
  Fixpoint bound (t : tree) (free : list vertex) (exempt : list vertex_set) (taken : N) :=
    let (branch, split, cover) := t in
    bound_by_branches bound (bound_by_split bound split cover) branch free exempt taken.

  (** ** Soundness, for one independent set *)

  Variable S : vertex_set.
  Hypothesis S_independent : independent S.

  Definition weigh (weights : weight) (free : list vertex) : N :=
    sum (fun v => if S v then weights v else 0) free.

  (** Among the free vertices, S lies inside no exempt set. *)
  Definition escapes (free : list vertex) (exempt : list vertex_set) : Prop :=
    forall inside, In inside exempt -> exists v, In v free /\ S v = true /\ inside v = false.

  Definition sound (t : tree) : Prop := forall free exempt taken b,
    bound t free exempt taken = Some b -> NoDup free -> escapes free exempt ->
    taken + weigh y free <= b.

  Lemma one_in_clique clique u v :
    is_clique clique = true -> In u clique -> In v clique -> S u = true -> S v = true -> u = v.
  Proof.
    intros H Hu Hv HSu HSv. induction clique as [|first rest IH]; [easy|].
    apply andb_prop in H as [Hfirst Hrest]. rewrite forallb_forall in Hfirst.
    destruct Hu as [->|Hu], Hv as [->|Hv]; auto.
    - apply Hfirst in Hv. now rewrite S_independent in Hv.
    - apply Hfirst in Hu. now rewrite S_independent in Hu.
  Qed.

  Lemma paid_to_pay price clique paid v :
    paid_to (pay price clique paid) v = paid_to paid v + if set_of clique v then price else 0.
  Proof.
    unfold set_of, store_of, pay, paid_to. induction clique as [|u clique IH]; cbn [fold_right].
    - rewrite get_empty. cbn. lia.
    - rewrite !get_put. now destruct (N.eqb_spec u v) as [->|].
  Qed.

  (** S has at most one vertex of a clique, so the clique pays toward it at most once. *)
  Lemma clique_pays_once price clique free :
    is_clique clique = true -> NoDup free ->
    weigh (fun v => if set_of clique v then price else 0) free
    <= if existsb (set_of free) clique then price else 0.
  Proof.
    intros Hclique Hfree. unfold weigh.
    destruct (find (fun v => S v && set_of clique v) free) as [u|] eqn:Hfind.
    - apply find_some in Hfind as [Hu [HSu Hin]%andb_prop].
      replace (existsb (set_of free) clique) with true.
      2:{ symmetry. apply existsb_exists. exists u. now rewrite set_of_spec in *. }
      rewrite (sum_incl _ free [u] Hfree); [cbn [sum]; rewrite HSu, Hin; lia|].
      intros v _ Hv. left. destruct (S v) eqn:HSv, (set_ofP clique v); try easy.
      apply set_of_spec in Hin. now apply (one_in_clique clique).
    - rewrite (proj2 (sum_zero _ _)); [apply N.le_0_l|].
      intros v Hv%(find_none _ _ Hfind). now destruct (S v), (set_of clique v).
  Qed.

  Lemma bound_by_cliques_sound cover free : NoDup free -> forall paid b,
    bound_by_cliques cover free (set_of free) paid = Some b ->
    weigh (fun v => y v - paid_to paid v) free <= b.
  Proof.
    intro Hfree. induction cover as [|[price clique] cover IH]; cbn [bound_by_cliques]; intros * H.
    - injection H as <-. apply sum_le. intros v _. destruct (S v); lia.
    - passed H as [_ Hclique]%andb_prop. yielded H as others Hothers. injection H as <-.
      apply (clique_pays_once price _ free) in Hclique; [|assumption].
      rewrite <- (N.add_le_mono _ _ _ _ Hclique (IH _ _ Hothers)).
      unfold weigh. rewrite <- sum_add. apply sum_le. intros v _. rewrite paid_to_pay.
      destruct (S v); lia.
  Qed.

  Lemma weigh_in_two p free : weigh y free = weigh y (filter p free) + weigh y (without p free).
  Proof.
    unfold weigh, without. rewrite !sum_filter, <- sum_add. apply sum_ext.
    intros v _. destruct (p v); cbn [negb]; lia.
  Qed.

  Lemma bound_by_split_sound split cover : Forall (fun s => sound (snd s)) split -> forall free b,
    bound_by_split bound split cover free = Some b -> NoDup free -> weigh y free <= b.
  Proof.
    induction 1 as [|[piece t] split Ht _ IH]; cbn [bound_by_split]; intros free b H Hfree.
    - rewrite <- (bound_by_cliques_sound _ _ Hfree _ _ H). apply sum_le.
      intros v _. unfold paid_to. now rewrite get_empty, N.sub_0_r.
    - passed H as _. yielded H as here Hhere. yielded H as others Hothers. injection H as <-.
      rewrite (weigh_in_two (set_of piece)). apply N.add_le_mono.
      + apply (Ht _ _ _ _ Hhere); [now apply NoDup_filter | easy].
      + apply (IH _ _ Hothers). now apply NoDup_filter.
  Qed.

  Lemma weigh_without p free :
    (forall v, S v = true -> p v = false) -> weigh y (without p free) = weigh y free.
  Proof.
    intro H. unfold weigh, without. rewrite sum_filter. apply sum_ext. intros v _.
    destruct (S v) eqn:HSv; [now rewrite H | now destruct (p v)].
  Qed.

  Lemma weigh_taking v free :
    NoDup free -> S v = true ->
    weigh y free <= y v + weigh y (without (joined v) (without (N.eqb v) free)).
  Proof.
    intros Hfree HSv. rewrite weigh_without by auto.
    rewrite (weigh_in_two (N.eqb v) free). apply N.add_le_mono_r. unfold weigh.
    rewrite (sum_incl _ _ [v]); [cbn [sum]; rewrite HSv; lia | now apply NoDup_filter |].
    intros u [_ ->%N.eqb_eq]%filter_In _. now left.
  Qed.

  Lemma escapes_taking v free exempt :
    S v = true -> escapes free exempt ->
    escapes (without (joined v) (without (N.eqb v) free)) (filter (fun inside => inside v) exempt).
  Proof.
    intros HSv H inside [(u & Hu & HSu & Hout)%H Hv]%filter_In. exists u.
    unfold without. rewrite !filter_In, S_independent by assumption.
    destruct (N.eqb_spec v u); [congruence | auto].
  Qed.

  Lemma escapes_skipping v free exempt :
    S v = false -> escapes free exempt -> escapes (without (N.eqb v) free) exempt.
  Proof.
    intros HSv H inside (u & Hu & HSu & Hout)%H. exists u. unfold without. rewrite filter_In.
    destruct (N.eqb_spec v u); [congruence | auto].
  Qed.

  Lemma not_exempt free exempt :
    escapes free exempt -> existsb (fun inside => forallb inside free) exempt = false.
  Proof.
    intro H. apply not_true_is_false.
    intros (inside & (v & Hv & _ & Hout)%H & Hall)%existsb_exists.
    rewrite forallb_forall in Hall. now rewrite Hall in Hout.
  Qed.

  (** S has a first vertex among those branched on, and that branch covers it; or it has none. *)
  Theorem bound_sound t : sound t.
  Proof.
    induction t as [branch split cover Hbranch Hsplit] using tree_induction.
    unfold sound. cbn [bound].
    induction Hbranch as [|[v t] branch Ht _ IH]; cbn [bound_by_branches];
      intros * H Hfree Hescapes.
    - rewrite not_exempt in H by assumption. yielded H as rest Hrest. injection H as <-.
      now apply N.add_le_mono_l, (bound_by_split_sound split cover).
    - passed H as _. yielded H as with_v Hwith. yielded H as without_v Hwithout. injection H as <-.
      destruct (S v) eqn:HSv.
      + apply Ht in Hwith. pose proof (weigh_taking v free Hfree HSv).
        enough (taken + weigh y free <= with_v) by lia.
        rewrite <- Hwith; [lia | now do 2 apply NoDup_filter | now apply escapes_taking].
      + apply IH in Hwithout; [|now apply NoDup_filter | now apply escapes_skipping].
        rewrite weigh_without in Hwithout; [lia|]. intros u HSu. apply N.eqb_neq. congruence.
  Qed.
End Trees.
