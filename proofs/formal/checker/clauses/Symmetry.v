(** * Interchangeable colors can be put in order

    Both symmetry breaks of the formula rest on [without_loss_in_order]. Among the partial
    colorings, take one whose sum of colors is least at vertex 0, then least at vertex 1, and so on.
    If a color b came before a lower color a that the same vertices may use, then exchanging the two
    would make it less. *)

From Coq Require Import List NArith Lia FinFun.
From Vecolor Require Import Spec checker.Sums checker.Part.
Import ListNotations.
Local Open Scope N_scope.

(** A partial coloring of the part from the lists [L], with at most [spare] calls left out. *)
Record serves (P : part) (spare : N) (L C : assignment) : Prop := {
  serves_distinct : forall v, v < order P -> NoDup (C v);
  serves_listed : forall v, v < order P -> incl (C v) (L v);
  serves_demanded : forall v, v < order P -> card (C v) <= demand P v;
  serves_apart : forall u v x,
    u < order P -> v < order P -> joined P u v = true -> In x (C u) -> ~ In x (C v);
  serves_enough : left_out P C <= spare
}.

Definition interchangeable (P : part) (L : assignment) (a b : color) : Prop :=
  forall v, v < order P -> In a (L v) <-> In b (L v).

(** Of two interchangeable colors, the lower is used first. *)
Definition in_order (P : part) (L C : assignment) : Prop :=
  forall a b v, a < b -> interchangeable P L a b -> v < order P -> In b (C v) ->
    exists u, u <= v /\ In a (C u).

(** ** Exchanging two colors *)

Definition exchange (a b x : color) : color := if x =? a then b else if x =? b then a else x.

Lemma exchange_cases a b x :
  x = a /\ exchange a b x = b \/ x = b /\ exchange a b x = a \/
  x <> a /\ x <> b /\ exchange a b x = x.
Proof. unfold exchange. destruct (N.eqb_spec x a), (N.eqb_spec x b); auto. Qed.

Lemma exchange_injective a b : Injective (exchange a b).
Proof. intros x y. pose proof (exchange_cases a b x). pose proof (exchange_cases a b y). lia. Qed.

Lemma exchange_serves P spare L C a b :
  interchangeable P L a b -> serves P spare L C ->
  serves P spare L (fun v => map (exchange a b) (C v)).
Proof.
  intros Hab [Hdistinct Hlisted Hdemanded Hapart Henough]. split.
  - intros v Hv. apply Injective_map_NoDup; auto using exchange_injective.
  - intros v Hv ? (x & <- & Hx%(Hlisted v Hv))%in_map_iff.
    destruct (exchange_cases a b x) as [[-> ->] | [[-> ->] | (_ & _ & ->)]]; now try apply Hab.
  - intros v. unfold card. rewrite map_length. apply Hdemanded.
  - intros u v ? Hu Hv Huv (x & <- & Hx)%in_map_iff (y & ->%exchange_injective & Hy)%in_map_iff.
    now apply (Hapart u v x).
  - etransitivity; [apply sum_le | exact Henough]. intros v _. unfold card. now rewrite map_length.
Qed.

Definition total (s : list color) : N := sum (fun x => x) s.

Lemma exchange_keeps_total a b s : ~ In a s -> ~ In b s -> total (map (exchange a b) s) = total s.
Proof.
  intros Ha Hb. unfold total. rewrite sum_map. apply sum_ext. intros x Hx.
  now destruct (exchange_cases a b x) as [[-> _] | [[-> _] | (_ & _ & ->)]].
Qed.

Lemma exchange_lowers_total a b s :
  a < b -> ~ In a s -> In b s -> total (map (exchange a b) s) < total s.
Proof.
  intros Hab Ha Hb. unfold total. rewrite sum_map.
  assert (Hlower : forall t, incl t s -> sum (fun x => exchange a b x) t <= sum (fun x => x) t).
  { intros t Ht. apply sum_le. intros x Hx%Ht.
    destruct (exchange_cases a b x) as [[-> _] | ?]; [easy | lia]. }
  destruct (in_split b s Hb) as (before & after & ->). rewrite !sum_app. cbn [sum].
  apply N.add_le_lt_mono; [| apply N.add_lt_le_mono]; auto with datatypes.
  pose proof (exchange_cases a b b). lia.
Qed.

(** ** The least partial coloring

    The aim is a contradiction, so it is enough that a least one cannot fail to exist. *)

Lemma some_least (Q : N -> Prop) n : Q n -> ~ ~ exists m, least Q m.
Proof.
  intros Hn Hnone. induction n as [n IH] using (well_founded_ind N.lt_wf_0).
  apply Hnone. exists n. split; [easy |]. intros m Hm. apply N.nlt_ge. intros Hless. eauto.
Qed.

Section Least.
  Variables (P : part) (spare : N) (L : assignment).

  Definition ties_before (v : vertex) (C D : assignment) : Prop :=
    forall u, u < v -> total (D u) = total (C u).

  Definition least_before (n : N) (C : assignment) : Prop :=
    serves P spare L C /\
    forall D v, serves P spare L D -> v < n -> ties_before v C D -> total (C v) <= total (D v).

  Lemma least_before_next n C : least_before n C -> ~ ~ exists D, least_before (N.succ n) D.
  Proof.
    intros [HC Hleast] Hnone.
    pose (reached s := exists D, serves P spare L D /\ ties_before n C D /\ total (D n) = s).
    apply (some_least reached (total (C n))); [now exists C |].
    intros (s & (D & HD & Hties & <-) & Hlowest). apply Hnone. exists D. split; [easy |].
    intros E v HE Hv Hsame.
    assert (ties_before v C E) by (intros u Hu; rewrite Hsame, Hties by lia; reflexivity).
    destruct (N.eq_dec v n) as [-> | Hearlier].
    - apply Hlowest. now exists E.
    - rewrite Hties by lia. apply Hleast; [easy | lia | easy].
  Qed.

  Lemma some_least_before C n : serves P spare L C -> ~ ~ exists D, least_before n D.
  Proof.
    intros HC. induction n as [| n IH] using N.peano_ind; intros Hnone.
    - apply Hnone. exists C. split; [easy | lia].
    - apply IH. intros [D HD]. exact (least_before_next n D HD Hnone).
  Qed.

  Lemma used_or_not (C : assignment) a v :
    (exists u, u <= v /\ In a (C u)) \/ (forall u, u <= v -> ~ In a (C u)).
  Proof.
    destruct (Exists_dec (fun u => In a (C u)) (upto (v + 1))) as [Hused | Hunused].
    - intros u. apply in_dec, N.eq_dec.
    - left. apply Exists_exists in Hused as (u & Hu%in_upto & Ha). exists u. split; [lia | easy].
    - right. intros u Hu Ha. apply Hunused, Exists_exists. exists u. rewrite in_upto.
      split; [lia | easy].
  Qed.

  Lemma least_is_in_order C : least_before (order P) C -> in_order P L C.
  Proof.
    intros [HC Hleast] a b v Hlower Hab.
    induction v as [v IH] using (well_founded_ind N.lt_wf_0). intros Hv Hb.
    destruct (used_or_not C a v) as [| Hunused]; [easy | exfalso].
    apply (N.lt_nge (total (map (exchange a b) (C v))) (total (C v))).
    - apply exchange_lowers_total; auto using N.le_refl.
    - apply (Hleast _ v (exchange_serves P spare L C a b Hab HC) Hv).
      intros u Hu. apply exchange_keeps_total; [apply Hunused; lia |].
      intros (first & Hfirst & Ha)%IH; [| lia ..]. apply (Hunused first); [lia | easy].
  Qed.

  Theorem without_loss_in_order :
    (forall C, serves P spare L C -> ~ in_order P L C) -> forall C, ~ serves P spare L C.
  Proof.
    intros Hnone C HC. apply (some_least_before C (order P) HC). intros [D HD].
    apply (Hnone D); [apply HD | now apply least_is_in_order].
  Qed.
End Least.
