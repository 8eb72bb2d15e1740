(** * The rule [turns]

    Color some vertices, take their colors from their neighbors' lists, and go on. A vertex with the
    demand k takes at most k colors from each list, and what is left must be long enough. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Certificate checker.Claims checker.Tables.
From Vecolor Require Import checker.Trees checker.choosability.GoodStates.
Import ListNotations.
Local Open Scope N_scope.

(** For some vertices: a list size and a demand. *)
Definition turn := table (N * N).

Definition terms (t : turn) (v : vertex) : N * N := default (0, 0) (entry t v).

(** The vertices of the turn are choosable by themselves. *)
Definition good_turn (adj : adjacency) (t : turn) : Prop :=
  good adj (fun v => fst (terms t v)) [fun v => snd (terms t v)].

Definition lone_turn (v : vertex) (demand : N) : turn := [(v, (demand, demand))].

(** [taken] has the demand of each vertex that has had its turn. *)
Definition taken_by (taken : store N) (v : vertex) : N := default 0 (get taken v).

Definition note_turn (t : turn) (taken : store N) : store N :=
  fold_right (fun row => put (fst row) (snd (snd row))) taken t.

Section Rule.
  Variables (near : vertex -> list vertex) (goal : vertex -> option (N * N)).

  Definition may_go (taken : store N) (row : vertex * (N * N)) : bool :=
    let '(v, (size, demand)) := row in
    match goal v, get taken v with
    | Some (held, wanted), None =>
        (size + sum (taken_by taken) (near v) <=? held) && (wanted <=? demand)
    | _, _ => false
    end.

  Fixpoint play (turns : list turn) (taken : store N) : option (store N) :=
    match turns with
    | [] => Some taken
    | t :: rest => require forallb (may_go taken) t in play rest (note_turn t taken)
    end.
End Rule.

Definition take_turns (near : vertex -> list vertex) (goal : turn) (turns : list turn) : bool :=
  match play near (lookup goal) turns empty_store with
  | Some taken => forallb (fun row => (snd (snd row) =? 0) || is_some (get taken (fst row))) goal
  | None => false
  end.

(** The turns that some items stand for, unless one of them is rejected. *)
Fixpoint read_all {A B} (read : A -> option B) (items : list A) : option (list B) :=
  match items with
  | [] => Some []
  | item :: rest => let? b := read item in let? others := read_all read rest in Some (b :: others)
  end.

(** An edge or an arc may be listed twice, and a neighbor must count once. *)
Fixpoint once_each (seen : store unit) (l : list N) : list N :=
  match l with
  | [] => []
  | v :: rest => if get seen v then once_each seen rest else v :: once_each (put v tt seen) rest
  end.

(** ** Soundness *)

Lemma in_once_each v l : forall seen, In v l -> get seen v = None -> In v (once_each seen l).
Proof.
  induction l as [|u l IH]; cbn [once_each In]; intros seen Hv Hnew; [easy|].
  destruct (N.eqb_spec u v) as [->|Hne]; [rewrite Hnew; now left|]. destruct Hv; [easy|].
  destruct (get seen u); [auto|]. right. apply IH; [assumption|].
  apply N.eqb_neq in Hne. now rewrite get_put, Hne.
Qed.

Lemma read_all_sound {A B} (read : A -> option B) (P : B -> Prop) items results :
  read_all read items = Some results -> (forall a b, read a = Some b -> P b) -> Forall P results.
Proof.
  intros H HP. revert results H. induction items as [|a items IH]; cbn [read_all]; intros ? H.
  - now injection H as <-.
  - yielded H as b Hb. yielded H as others Hothers. injection H as <-. eauto.
Qed.

Lemma entry_in {A} (t : table A) v a : entry t v = Some a -> In (v, a) t.
Proof.
  induction t as [|[u b] t IH]; cbn; [easy|].
  destruct (N.eqb_spec u v) as [->|]; [intros [= ->]|]; auto.
Qed.

Lemma get_note_turn t taken v :
  get (note_turn t taken) v = match entry t v with Some p => Some (snd p) | None => get taken v end.
Proof.
  induction t as [|[u p] t IH]; cbn [note_turn fold_right entry fst snd]; [reflexivity|].
  rewrite get_put. now destruct (u =? v).
Qed.

Lemma card_flat_map (C : assignment) r l :
  (forall v, has_size (C v) (r v)) -> card (flat_map C l) = sum r l.
Proof.
  intro H. induction l as [|v l IH]; cbn [flat_map sum]; [reflexivity|].
  rewrite card_app, IH. f_equal. apply H.
Qed.

Section Soundness.
  Variable adj : adjacency.
  Hypothesis adj_irrefl : forall v, ~ adj v v.
  Hypothesis adj_sym : forall u v, adj u v -> adj v u.

  Lemma lone_turn_good v demand : good_turn adj (lone_turn v demand).
  Proof.
    apply good_single. intros L HL. set (C u := if v =? u then L u else []).
    apply (serves_less adj L L (fun u => card (C u))); [|intro; apply incl_refl|].
    - exists C. unfold C. split.
      + intro u. destruct (v =? u); repeat split; try easy; [apply HL | constructor].
      + intros a b x Hab. destruct (N.eqb_spec v a) as [<-|], (N.eqb_spec v b) as [<-|]; try easy.
        now apply adj_irrefl in Hab.
    - intro u. specialize (HL u). unfold terms, C in *. cbn [lone_turn entry] in *.
      now destruct (v =? u).
  Qed.

  Variables (near : vertex -> list vertex) (goal : turn).
  Hypothesis near_complete : forall u v, adj u v -> In v (near u).

  Lemma may_go_spec taken t v p :
    forallb (may_go near (lookup goal) taken) t = true -> entry t v = Some p ->
    fst p + sum (taken_by taken) (near v) <= fst (terms goal v) /\ snd (terms goal v) <= snd p.
  Proof.
    rewrite forallb_forall. intros H Hp%entry_in%H. destruct p as [size demand]. unfold terms.
    cbn [may_go] in Hp. rewrite lookup_spec in Hp.
    destruct (entry goal v) as [[held wanted]|], (get taken v); try easy.
    now rewrite andb_true_iff, !N.leb_le in Hp.
  Qed.

  Section Lists.
    Variable L : assignment.
    Hypothesis L_long : long_enough (fun v => fst (terms goal v)) L.

    Definition lists_left (C : assignment) : assignment :=
      fun v => without (set_of (flat_map C (near v))) (L v).

    Lemma lists_left_long taken t C :
      serving adj L (taken_by taken) C -> forallb (may_go near (lookup goal) taken) t = true ->
      long_enough (fun v => fst (terms t v)) (lists_left C).
    Proof.
      intros [Hsets _] Ht v. destruct (L_long v) as [Hdistinct Hlong].
      split; [now apply NoDup_filter|]. unfold terms at 1.
      destruct (entry t v) as [p|] eqn:Hp; [|apply N.le_0_l].
      destruct (may_go_spec _ _ _ _ Ht Hp) as [Hroom _].
      apply (card_after_removing _ (flat_map C (near v))) in Hdistinct.
      rewrite (card_flat_map C (taken_by taken)) in Hdistinct by apply Hsets.
      unfold lists_left, color, vertex in *. cbn [default]. lia.
    Qed.

    Lemma one_turn taken t :
      serves adj L (taken_by taken) -> forallb (may_go near (lookup goal) taken) t = true ->
      good_turn adj t -> serves adj L (taken_by (note_turn t taken)).
    Proof.
      intros [C HC] Ht Hgood. apply good_single with (L := lists_left C) in Hgood;
        [|now apply (lists_left_long taken)].
      destruct HC as [Hsets Hapart], Hgood as (D & Dsets & Dapart).
      assert (Hmixed : forall u v x, adj u v -> In x (D u) -> ~ In x (C v)).
      { intros u v x Huv [_ Hx]%Dsets%in_without_set Hv. apply Hx, in_flat_map. eauto. }
      exists (fun v => if entry t v then D v else C v). split.
      - intro v. specialize (Dsets v). unfold taken_by, terms in *. rewrite get_note_turn.
        destruct (entry t v); [|apply Hsets]. split; [|apply Dsets].
        now intros x [Hx _]%Dsets%in_without_set.
      - intros u v x Huv. destruct (entry t u), (entry t v); eauto.
        intros Hu Hv. apply (Hmixed v u x); auto.
    Qed.

    Definition on_course (taken : store N) : Prop :=
      serves adj L (taken_by taken) /\ forall v k, get taken v = Some k -> snd (terms goal v) <= k.

    Lemma on_course_at_first : on_course empty_store.
    Proof.
      split; [|intros v k; now rewrite get_empty]. exists (fun _ => []). split; [|easy].
      intro v. unfold taken_by. rewrite get_empty. now repeat constructor.
    Qed.

    Lemma play_sound turns : Forall (good_turn adj) turns -> forall taken final,
      play near (lookup goal) turns taken = Some final -> on_course taken -> on_course final.
    Proof.
      induction 1 as [|t turns Hgood _ IH]; cbn [play]; intros taken final H; [congruence|].
      passed H as Ht. intros [Hserves Henough]. apply (IH _ _ H). split; [now apply one_turn|].
      intros v k. rewrite get_note_turn. destruct (entry t v) eqn:Hp; [|apply Henough].
      intros [= <-]. apply (may_go_spec _ _ _ _ Ht Hp).
    Qed.
  End Lists.

  Theorem take_turns_sound turns :
    take_turns near goal turns = true -> Forall (good_turn adj) turns -> good_turn adj goal.
  Proof.
    unfold take_turns. destruct (play _ _ _ _) as [taken|] eqn:Hplay; [|easy].
    rewrite forallb_forall. intros Hdone Hturns. apply good_single. intros L HL.
    destruct (play_sound L HL _ Hturns _ _ Hplay (on_course_at_first L)) as [Hserves Henough].
    apply (serves_less _ _ _ _ _ Hserves); [intro; apply incl_refl|]. intro v. unfold taken_by.
    destruct (get taken v) eqn:Hv; [now apply Henough|]. unfold terms.
    destruct (entry goal v) eqn:Hgoal; [|easy]. apply entry_in, Hdone in Hgoal.
    cbn [fst snd default] in *. rewrite Hv, orb_false_r in Hgoal. now apply N.eqb_eq in Hgoal as ->.
  Qed.
End Soundness.
