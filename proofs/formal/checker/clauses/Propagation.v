(** * Clauses, and lemmas that follow from them by unit propagation

    [refutes] is [check_lemma] of checker.py, with the loop around it. It knows nothing of graphs:
    [refutes_sound] says that no valuation satisfies a formula that it accepts. *)

From Coq Require Import List Bool ZArith FMapPositive MSetPositive.
Import ListNotations.

(** ** Formulas *)

Definition variable := positive.
Inductive literal := Yes (x : variable) | No (x : variable).
Definition clause := list literal.

Definition negate (l : literal) : literal := match l with Yes x => No x | No x => Yes x end.

Definition valuation := variable -> bool.

Definition value (truth : valuation) (l : literal) : bool :=
  match l with Yes x => truth x | No x => negb (truth x) end.

Definition holds (truth : valuation) (c : clause) : Prop := existsb (value truth) c = true.

Definition satisfies (truth : valuation) (formula : list clause) : Prop :=
  Forall (holds truth) formula.

Lemma value_negate truth l : value truth (negate l) = negb (value truth l).
Proof. destruct l; simpl; now rewrite ?negb_involutive. Qed.

(** ** One lemma *)

(** A set of literals that are known to be false. *)
Definition key (l : literal) : positive := match l with Yes x => x~0 | No x => x~1 end.
Definition falsify (l : literal) : PositiveSet.t -> PositiveSet.t := PositiveSet.add (key l).

Fixpoint still_open (known : PositiveSet.t) (c : clause) : clause :=
  match c with
  | [] => []
  | l :: rest =>
      if PositiveSet.mem (key l) known then still_open known rest else l :: still_open known rest
  end.

(** Each hinted clause forces its one open literal, until a clause has none. *)
Fixpoint reaches_conflict (known : PositiveSet.t) (hinted : list clause) : bool :=
  match hinted with
  | [] => false
  | c :: later =>
      match still_open known c with
      | [] => true
      | [forced] => reaches_conflict (falsify (negate forced) known) later
      | _ => false
      end
  end.

Definition follows (lemma : clause) (hinted : list clause) : bool :=
  reaches_conflict (fold_right falsify PositiveSet.empty lemma) hinted.

Section OneLemma.
  Variable truth : valuation.

  Definition all_false (known : PositiveSet.t) : Prop :=
    forall l, PositiveSet.mem (key l) known = true -> value truth l = false.

  Lemma all_false_falsify l known :
    value truth l = false -> all_false known -> all_false (falsify l known).
  Proof.
    intros Hl Hknown other [Hsame | Hold]%PositiveSet.add_spec; [| now apply Hknown].
    destruct l, other; now inversion Hsame.
  Qed.

  Lemma all_false_clause c :
    existsb (value truth) c = false -> all_false (fold_right falsify PositiveSet.empty c).
  Proof.
    induction c as [| l c IH]; simpl; [discriminate |].
    intros [Hl Hc]%orb_false_elim. auto using all_false_falsify.
  Qed.

  Lemma still_open_holds known c :
    all_false known -> holds truth c -> holds truth (still_open known c).
  Proof.
    intros Hknown. unfold holds. induction c as [| l c IH]; simpl; [easy |].
    destruct (PositiveSet.mem (key l) known) eqn:Hl; simpl.
    - now rewrite (Hknown l Hl).
    - now destruct (value truth l).
  Qed.

  Lemma no_conflict hinted : satisfies truth hinted ->
    forall known, all_false known -> reaches_conflict known hinted = false.
  Proof.
    induction 1 as [| c later Hc _ IH]; intros known Hknown; simpl; [easy |].
    apply (still_open_holds known c Hknown) in Hc. unfold holds in Hc.
    destruct (still_open known c) as [| forced [| ? ?]]; [easy | | easy].
    simpl in Hc. rewrite orb_false_r in Hc.
    apply IH, all_false_falsify; [| easy]. now rewrite value_negate, Hc.
  Qed.

  Lemma follows_sound lemma hinted :
    follows lemma hinted = true -> satisfies truth hinted -> holds truth lemma.
  Proof.
    unfold follows, holds. intros Hfollows Hhinted.
    destruct (existsb (value truth) lemma) eqn:Hlemma; [easy |].
    now rewrite no_conflict in Hfollows by auto using all_false_clause.
  Qed.
End OneLemma.

(** ** A refutation *)

(** The clauses so far. The one with the number n is stored under n + 1. *)
Record database := { stored : PositiveMap.t clause; next_place : positive; latest : option clause }.

Definition no_clauses : database :=
  {| stored := PositiveMap.empty clause; next_place := 1; latest := None |}.

Definition append (s : database) (c : clause) : database :=
  {| stored := PositiveMap.add (next_place s) c (stored s);
     next_place := Pos.succ (next_place s);
     latest := Some c |}.

Fixpoint map_or_fail {A B} (f : A -> option B) (items : list A) : option (list B) :=
  match items with
  | [] => Some []
  | a :: rest =>
      match f a, map_or_fail f rest with Some b, Some bs => Some (b :: bs) | _, _ => None end
  end.

Definition numbered (s : database) (hint : N) : option clause :=
  PositiveMap.find (N.succ_pos hint) (stored s).

Definition literal_of (z : Z) : option literal :=
  match z with Z0 => None | Zpos x => Some (Yes x) | Zneg x => Some (No x) end.

Fixpoint derives_empty (s : database) (lemmas : list (list Z * list N)) : bool :=
  match lemmas with
  | [] => match latest s with Some [] => true | _ => false end
  | (literals, hints) :: later =>
      match map_or_fail literal_of literals, map_or_fail (numbered s) hints with
      | Some lemma, Some hinted =>
          if follows lemma hinted then derives_empty (append s lemma) later else false
      | _, _ => false
      end
  end.

Definition refutes (formula : list clause) (lemmas : list (list Z * list N)) : bool :=
  derives_empty (fold_left append formula no_clauses) lemmas.

Section Refutation.
  Variable truth : valuation.

  Definition all_hold (s : database) : Prop :=
    (forall hint c, numbered s hint = Some c -> holds truth c) /\
    (forall c, latest s = Some c -> holds truth c).

  Lemma all_hold_empty : all_hold no_clauses.
  Proof. split; [| easy]. intros hint c. unfold numbered. now rewrite PositiveMap.gempty. Qed.

  Lemma all_hold_append s c : all_hold s -> holds truth c -> all_hold (append s c).
  Proof.
    intros [Hstored _] Hc. split; [| now intros ? [= <-]].
    intros hint found. unfold numbered. simpl. rewrite PositiveMapAdditionalFacts.gsspec.
    destruct (PositiveMap.E.eq_dec _ _); [now intros [= <-] | apply Hstored].
  Qed.

  Lemma all_hold_formula formula :
    satisfies truth formula -> forall s, all_hold s -> all_hold (fold_left append formula s).
  Proof. induction 1; simpl; auto using all_hold_append. Qed.

  Lemma hinted_hold s hints : all_hold s ->
    forall hinted, map_or_fail (numbered s) hints = Some hinted -> satisfies truth hinted.
  Proof.
    intros [Hstored _]. induction hints as [| hint hints IH]; simpl.
    - intros ? [= <-]. constructor.
    - destruct (numbered s hint) eqn:Hhint, (map_or_fail _ hints); try easy.
      intros ? [= <-]. constructor; [eauto | now apply IH].
  Qed.

  Lemma empty_is_not_derived lemmas : forall s, all_hold s -> derives_empty s lemmas = false.
  Proof.
    induction lemmas as [| [literals hints] later IH]; intros s Hs; simpl.
    - destruct Hs as [_ Hlatest]. destruct (latest s) as [[| ? ?] |]; try easy.
      discriminate (Hlatest [] eq_refl).
    - destruct (map_or_fail literal_of literals) as [lemma |]; [| easy].
      destruct (map_or_fail (numbered s) hints) as [hinted |] eqn:Hhinted; [| easy].
      destruct (follows lemma hinted) eqn:Hfollows; [| easy].
      eauto using all_hold_append, follows_sound, hinted_hold.
  Qed.

  Theorem refutes_sound formula lemmas : refutes formula lemmas = true -> ~ satisfies truth formula.
  Proof.
    unfold refutes. intros Hrefutes Hformula.
    now rewrite empty_is_not_derived in Hrefutes by auto using all_hold_formula, all_hold_empty.
  Qed.
End Refutation.
