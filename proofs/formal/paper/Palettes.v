(** * Renaming, joining and splitting palettes

    When all the lists are equal, only their size matters. So a coloring with a + b colors is a
    coloring with a colors and one with b, side by side. *)

From Coq Require Import List NArith Bool Lia.
From Vecolor Require Import Spec Vectorial paper.FiniteSets paper.Subcolorings.
Import ListNotations.
Local Open Scope N_scope.

Lemma uniform_bounds {G a w C} v x :
  coloring G (uniform a) w C -> In v (vertices G) -> In x (C v) -> 1 <= x <= a.
Proof. intros HC Hv Hx. now apply in_interval, (coloring_listed HC v). Qed.

Lemma more_colors G a b w : a <= b -> colorable G (uniform a) w -> colorable G (uniform b) w.
Proof.
  intros Hab [C HC]. exists C. apply (coloring_relisted HC). intros v Hv x Hx.
  apply in_interval. pose proof (uniform_bounds v x HC Hv Hx). lia.
Qed.

(** ** Renaming *)

Definition injective_on (s : list color) (f : color -> color) : Prop :=
  forall x y, In x s -> In y s -> f x = f y -> x = y.

Lemma distinct_images s f : NoDup s -> NoDup (map f s) <-> injective_on s f.
Proof.
  induction 1 as [|z s Hz _ IH]; cbn; [split; [easy|constructor]|].
  rewrite NoDup_cons_iff, IH, in_map_iff. split.
  - intros [Hnew Hrest] x y [<-|Hx] [<-|Hy] Hxy; auto; exfalso; eauto.
  - intros Hf. split.
    + intros (x & Hxz & Hx). apply Hz. rewrite <- (Hf x z); auto with datatypes.
    + intros x y Hx Hy. apply Hf; now right.
Qed.

Lemma coloring_renamed G P w C f :
  simple G -> injective_on P f -> coloring G (fun _ => P) w C ->
  coloring G (fun _ => map f P) w (fun v => map f (C v)).
Proof.
  intros HG Hf HC. pose proof (coloring_listed HC) as HP. split.
  - intros v Hv. split; [now apply incl_map, HP|].
    destruct (coloring_size HC v Hv) as [Hnodup Hsize]. split; [|now rewrite map_length].
    apply distinct_images; [assumption|]. intros x y Hx Hy. apply Hf; now apply (HP v).
  - intros u v z Huv (x & <- & Hx)%in_map_iff (y & Hxy & Hy)%in_map_iff.
    destruct (adjacent_ends G u v HG Huv) as (_ & Hu & Hv).
    apply (Hf y x (HP v Hv y Hy) (HP u Hu x Hx)) in Hxy as ->. now apply (coloring_apart HC u v x).
Qed.

Lemma palette_renamed G P Q b w :
  simple G -> has_size P b -> has_size Q b ->
  colorable G (fun _ => P) w -> colorable G (fun _ => Q) w.
Proof.
  intros HG [HP HPb] [HQ HQb] [C HC].
  destruct (map_onto 0 P Q HP) as [f <-]; [apply Nat2N.inj; now transitivity b|].
  eexists. apply coloring_renamed; [|apply distinct_images|]; eassumption.
Qed.

Theorem any_palette G P b w :
  simple G -> has_size P b -> colorable G (fun _ => P) w <-> colorable G (uniform b) w.
Proof. intros HG HP. split; apply (palette_renamed G _ _ b); auto using palette_size. Qed.

(** ** Joining *)

Lemma coloring_joined G L M p q C D :
  simple G -> coloring G L p C -> coloring G M q D -> (forall u v x, In x (L u) -> ~ In x (M v)) ->
  coloring G (fun v => L v ++ M v) (fun v => p v + q v) (fun v => C v ++ D v).
Proof.
  intros HG HC HD HLM.
  assert (Hapart :
            forall u v x, In u (vertices G) -> In v (vertices G) -> In x (C u) -> ~ In x (D v)).
  { intros u v x Hu Hv HxL%(coloring_listed HC u Hu) HxM%(coloring_listed HD v Hv).
    now apply (HLM u v x). }
  split.
  - intros v Hv. split; [apply incl_app_app; [now apply HC|now apply HD]|].
    apply append_size; [now apply HC|now apply HD|eauto].
  - intros u v x Huv. destruct (adjacent_ends G u v HG Huv) as (_ & Hu & Hv). rewrite !in_app_iff.
    generalize (coloring_apart HC u v x Huv), (coloring_apart HD u v x Huv).
    generalize (Hapart u v x Hu Hv), (Hapart v u x Hv Hu). tauto.
Qed.

(** The colors a + 1, ..., a + b serve q, and C keeps what it has. *)
Lemma add_new_colors {G a b p q C} w :
  simple G -> coloring G (uniform a) p C -> colorable G (uniform b) q ->
  equal G (fun v => p v + q v) w -> extendable G (uniform (a + b)) w C.
Proof.
  intros HG HC [D HD]%(any_palette G _ b q HG (interval_size a b)) Hw.
  exists (fun v => C v ++ D v). split; [|auto with datatypes].
  refine (coloring_equal _ w Hw).
  unshelve epose proof (coloring_joined _ _ _ _ _ _ _ HG HC HD _) as Hjoined.
  - intros u v x. unfold uniform. rewrite !in_interval. lia.
  - apply (coloring_relisted Hjoined), (inside_trans _ _ _ _ (coloring_listed Hjoined)).
    intros v _ x. unfold uniform. rewrite in_app_iff, !in_interval. lia.
Qed.

(** ** Splitting *)

(** C, with only the colors of P. *)
Definition restricted (C : assignment) (P : list color) : assignment :=
  fun v => filter (fun x => member x P) (C v).

Lemma in_restricted C P v x : In x (restricted C P v) <-> In x (C v) /\ In x P.
Proof. unfold restricted. now rewrite filter_In, member_true. Qed.

Lemma coloring_restricted {G L w C} P :
  coloring G L w C -> coloring G (fun _ => P) (weight_of (restricted C P)) (restricted C P).
Proof.
  intros HC. split.
  - intros v Hv. split; [now intros x [_ Hx]%in_restricted|].
    split; [now apply NoDup_filter, (coloring_size HC)|reflexivity].
  - intros u v x Huv [Hu _]%in_restricted [Hv _]%in_restricted.
    now apply (coloring_apart HC u v x).
Qed.

(** What the first a colors of C leave unserved, b colors can serve. *)
Lemma drop_old_colors {G a b w C} :
  simple G -> coloring G (uniform (a + b)) w C ->
  colorable G (uniform b) (difference w (weight_of (restricted C (interval 1 a)))).
Proof.
  intros HG HC. apply (any_palette G _ b _ HG (interval_size a b)).
  pose proof (coloring_restricted (interval 1 a) HC) as Hold.
  pose proof (coloring_restricted (interval (a + 1) (a + b)) HC) as Hnew.
  eexists. apply (coloring_equal Hnew). intros v Hv. unfold difference.
  rewrite (union_size _ _ _ _ _ _ (coloring_size Hold v Hv) (coloring_size Hnew v Hv)
             (coloring_size HC v Hv)); [lia| |]; intros x; rewrite !in_restricted, !in_interval.
  - split; [|tauto]. intros Hx. pose proof (uniform_bounds v x HC Hv Hx).
    destruct (N.le_gt_cases x a); [left|right]; (split; [assumption|lia]).
  - lia.
Qed.
