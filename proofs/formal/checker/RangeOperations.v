(** * Computing with sets of colors

    On normal ranges, each operation takes one pass. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec checker.Sums checker.Ranges.
Import ListNotations.
Local Open Scope N_scope.

Definition forwards (s : ranges) : bool := forallb (fun r => fst r <=? snd r) s.

Fixpoint add_range (low high : N) (s : ranges) : ranges :=
  match s with
  | [] => [(low, high)]
  | (l, h) :: rest =>
      if high + 1 <? l then (low, high) :: s
      else if h + 1 <? low then (l, h) :: add_range low high rest
      else add_range (N.min low l) (N.max high h) rest
  end.

Fixpoint normalize (s : ranges) : ranges :=
  match s with
  | [] => []
  | (low, high) :: rest =>
      if low <=? high then add_range low high (normalize rest) else normalize rest
  end.

(** Put a range in front, unless it is empty. *)
Definition prepend (low high : N) (s : ranges) : ranges :=
  if low <=? high then (low, high) :: s else s.

Fixpoint inter (s : ranges) : ranges -> ranges :=
  fix inter_s t :=
    match s, t with
    | (low, high) :: s_rest, (l, h) :: t_rest =>
        if high <? h then prepend (N.max low l) high (inter s_rest t)
        else prepend (N.max low l) h (inter_s t_rest)
    | _, _ => []
    end.

(** The colors of [first]..[last] that are not in [s]; and perhaps some above [last]. *)
Fixpoint gaps (first last : N) (s : ranges) : ranges :=
  match s with
  | [] => prepend first last []
  | (low, high) :: rest =>
      if first <? low then (first, low - 1) :: gaps (high + 1) last rest
      else gaps (high + 1) last rest
  end.

(** The highest color, or 0. *)
Fixpoint highest (s : ranges) : N :=
  match s with [] => 0 | (_, high) :: rest => N.max high (highest rest) end.

Definition difference (s t : ranges) : ranges := inter s (gaps 0 (highest s) t).

Definition is_empty {A} (l : list A) : bool := match l with [] => true | _ => false end.

Definition is_subset (s t : ranges) : bool := is_empty (difference s t).

Definition are_disjoint (s t : ranges) : bool := is_empty (inter s t).

Lemma is_empty_spec {A} (l : list A) : is_empty l = true -> l = [].
Proof. now destruct l. Qed.

(** ** The normal form *)

Lemma in_add_range x s low high :
  low <= high -> forall floor, normal_from floor s ->
  In x (elements (add_range low high s)) <-> low <= x <= high \/ In x (elements s).
Proof.
  revert low high. induction s as [|[l h] s IH]; intros low high Hle floor Hs; cbn [add_range].
  - apply in_cons_range.
  - destruct Hs as [Hl Hs].
    destruct (N.ltb_spec (high + 1) l); [apply in_cons_range|].
    destruct (N.ltb_spec (h + 1) low); rewrite !in_cons_range, IH by (eassumption || lia).
    + tauto.
    + enough (N.min low l <= x <= N.max high h <-> low <= x <= high \/ l <= x <= h); [tauto | lia].
Qed.

Lemma add_range_normal s floor low high :
  floor <= low <= high -> normal_from floor s -> normal_from floor (add_range low high s).
Proof.
  revert floor low high. induction s as [|[l h] s IH]; cbn [add_range]; [easy|].
  intros floor low high Hlow [Hl Hs].
  destruct (N.ltb_spec (high + 1) l); [|destruct (N.ltb_spec (h + 1) low)].
  - repeat split; (assumption || lia).
  - split; [lia|]. apply IH; [lia | assumption].
  - apply IH; [lia|]. apply (normal_from_lower _ _ _ Hs). lia.
Qed.

Lemma normalize_normal s : normal (normalize s).
Proof.
  induction s as [|[low high] s IH]; cbn [normalize]; [easy|].
  destruct (N.leb_spec low high); [apply add_range_normal; [lia|] |]; assumption.
Qed.

Lemma in_normalize x s : In x (elements (normalize s)) <-> In x (elements s).
Proof.
  induction s as [|[low high] s IH]; cbn [normalize]; [easy|]. rewrite in_cons_range, <- IH.
  destruct (N.leb_spec low high); [|intuition lia].
  now apply in_add_range with (2 := normalize_normal s).
Qed.

(** ** Intersection *)

Lemma in_prepend x low high s :
  In x (elements (prepend low high s)) <-> low <= x <= high \/ In x (elements s).
Proof. unfold prepend. destruct (N.leb_spec low high); [apply in_cons_range | intuition lia]. Qed.

Lemma inter_step low high s l h t :
  inter ((low, high) :: s) ((l, h) :: t) =
  if high <? h then prepend (N.max low l) high (inter s ((l, h) :: t))
  else prepend (N.max low l) h (inter ((low, high) :: s) t).
Proof. reflexivity. Qed.

Lemma in_inter_from x s : forall t a b, normal_from a s -> normal_from b t ->
  In x (elements (inter s t)) <-> In x (elements s) /\ In x (elements t).
Proof.
  induction s as [|[low high] s IHs]; [intros []; cbn; tauto|].
  induction t as [|[l h] t IHt]; [cbn; tauto|]. intros a b Hs Ht. rewrite inter_step.
  pose proof (above_floor _ _ x (proj2 Hs)). pose proof (above_floor _ _ x (proj2 Ht)).
  destruct (N.ltb_spec high h); rewrite in_prepend, N.max_lub_iff.
  - rewrite (IHs _ _ _ (proj2 Hs) Ht), !in_cons_range. clear IHs IHt Hs Ht. intuition lia.
  - rewrite (IHt _ _ Hs (proj2 Ht)), !in_cons_range. clear IHs IHt Hs Ht. intuition lia.
Qed.

Lemma in_inter x s t :
  normal s -> normal t -> In x (elements (inter s t)) <-> In x (elements s) /\ In x (elements t).
Proof. apply in_inter_from. Qed.

Lemma prepend_normal floor next low high s :
  normal_from next s -> floor <= low -> floor <= next -> high + 2 <= next ->
  normal_from floor (prepend low high s).
Proof.
  intros Hs **. unfold prepend.
  destruct (N.leb_spec low high); [split; [lia|] |]; now apply (normal_from_lower next).
Qed.

Lemma inter_normal s : forall t a b,
  normal_from a s -> normal_from b t -> normal_from (N.max a b) (inter s t).
Proof.
  induction s as [|[low high] s IHs]; [now intros []|].
  induction t as [|[l h] t IHt]; [easy|]. intros a b Hs Ht. rewrite inter_step.
  pose proof (proj1 Hs). pose proof (proj1 Ht). destruct (high <? h).
  - apply prepend_normal with (1 := IHs _ _ _ (proj2 Hs) Ht); lia.
  - apply prepend_normal with (1 := IHt _ _ Hs (proj2 Ht)); lia.
Qed.

(** ** The highest color *)

Lemma below_highest x s : In x (elements s) -> x <= highest s.
Proof.
  induction s as [|[low high] s IH]; [easy|]. cbn [highest].
  intros [H | H%IH]%in_cons_range; lia.
Qed.

Lemma highest_is_in s floor : normal_from floor s -> highest s <> 0 -> In (highest s) (elements s).
Proof.
  revert floor. induction s as [|[low high] s IH]; [easy|]. cbn [highest].
  intros floor [Hlow Hs]. rewrite in_cons_range.
  destruct (N.max_spec high (highest s)) as [[_ ->] | [_ ->]]; [eauto | left; lia].
Qed.

(** ** Difference *)

Lemma gaps_normal last s first : normal_from first s -> normal_from first (gaps first last s).
Proof.
  revert first. induction s as [|[low high] s IH]; intros first Hs; cbn [gaps].
  - apply (prepend_normal _ (first + last + 2)); (easy || lia).
  - destruct Hs as [Hlow Hs%(normal_from_lower _ (high + 1))]; [|lia]. apply IH in Hs.
    destruct (N.ltb_spec first low); [split; [lia|] |]; apply (normal_from_lower _ _ _ Hs); lia.
Qed.

Lemma in_gaps x last s first :
  x <= last -> normal_from first s ->
  In x (elements (gaps first last s)) <-> first <= x /\ ~ In x (elements s).
Proof.
  intro Hx. revert first. induction s as [|[low high] s IH]; intros first Hs; cbn [gaps].
  - rewrite in_prepend. cbn. tauto.
  - destruct Hs as [Hlow Hs%(normal_from_lower _ (high + 1))]; [|lia].
    pose proof (above_floor _ _ x Hs) as Habove.
    destruct (N.ltb_spec first low); rewrite !in_cons_range, (IH _ Hs); clear IH Hs.
    all: destruct (N.le_gt_cases low x), (N.le_gt_cases x high); intuition lia.
Qed.

Lemma difference_normal s t : normal s -> normal t -> normal (difference s t).
Proof. intros Hs Ht. apply (inter_normal _ _ 0 0 Hs). now apply gaps_normal. Qed.

Lemma in_difference x s t :
  normal s -> normal t ->
  In x (elements (difference s t)) <-> In x (elements s) /\ ~ In x (elements t).
Proof.
  intros Hs Ht. unfold difference. rewrite in_inter by (try apply gaps_normal; assumption).
  pose proof (below_highest x s). pose proof (in_gaps x (highest s) t 0).
  pose proof (N.le_0_l x). tauto.
Qed.

Lemma is_subset_sound s t :
  normal s -> normal t -> is_subset s t = true -> incl (elements s) (elements t).
Proof.
  intros Hs Ht Hempty%is_empty_spec x Hx. pose proof (in_difference x s t Hs Ht) as H.
  rewrite Hempty in H. destruct (in_dec N.eq_dec x (elements t)); cbn in H; tauto.
Qed.

Lemma are_disjoint_sound s t x :
  normal s -> normal t -> are_disjoint s t = true -> In x (elements s) -> ~ In x (elements t).
Proof.
  intros Hs Ht Hempty%is_empty_spec. pose proof (in_inter x s t Hs Ht) as H.
  rewrite Hempty in H. cbn in H. tauto.
Qed.
