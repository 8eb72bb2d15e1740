(** * Examples, for and against

    The definitions of Spec.v hold of some things and fail of others, so no theorem is true merely
    because its words are empty. VectorialExamples.v does the same for Vectorial.v. *)

From Coq Require Import List NArith Lia.
From Vecolor Require Import Spec paper.FiniteSets paper.Subcolorings.
Import ListNotations.
Local Open Scope N_scope.

(** The paths 0 - 1 - 2 and 0 - 1 - 2 - 3. *)
Definition path3 : graph := {| vertices := [0; 1; 2]; edges := [(0, 1); (1, 2)] |}.
Definition path4 : graph := {| vertices := [0; 1; 2; 3]; edges := [(0, 1); (1, 2); (2, 3)] |}.

(** A weight or an assignment, by its values at the vertices 0, 1, 2, ... *)
Definition vector (values : list N) : weight := fun v => nth (N.to_nat v) values 0.
Definition sets (values : list (list color)) : assignment := fun v => nth (N.to_nat v) values [].
Definition ones : weight := fun _ => 1.

(** ** Tools *)

(** Splits each hypothesis that lists cases. *)
Ltac cases :=
  repeat match goal with
         | H : False |- _ => destruct H
         | H : adjacent _ _ _ |- _ => unfold adjacent in H; cbn in H
         | H : In _ _ |- _ => progress simpl in H
         | H : _ \/ _ |- _ => destruct H
         | H : (_, _) = (_, _) |- _ => injection H as <- <-
         | H : _ = ?x |- _ => subst x
         end.

(** Proves a claim about given lists by going through them. *)
Ltac inspect :=
  repeat first [progress cases | discriminate | intro | split | apply NoDup_cons | apply NoDup_nil];
  simpl; auto 7.

Lemma neighbors_share_a_palette G a w u v :
  simple G -> colorable G (uniform a) w -> adjacent G u v -> w u + w v <= a.
Proof.
  intros HG [C HC] Huv. destruct (adjacent_ends G u v HG Huv) as (_ & Hu & Hv).
  apply (subset_size (C u ++ C v) (interval 1 a)); [|apply palette_size|].
  - apply append_size; [now apply HC..|]. intros x. now apply HC.
  - apply incl_app; now apply (coloring_listed HC).
Qed.

Lemma one_color_each {G L C} v :
  coloring G L ones C -> In v (vertices G) -> exists x, C v = [x] /\ In x (L v).
Proof.
  intros HC Hv. destruct (proj1 HC v Hv) as (HL & _ & Hsize). unfold ones in Hsize.
  destruct (C v) as [|x [|y rest]]; cbn [length] in Hsize; [lia| |lia].
  exists x. auto with datatypes.
Qed.

Lemma neighbors_differ {G L w C} u v x y :
  coloring G L w C -> C u = [x] -> C v = [y] -> In (u, v) (edges G) -> x <> y.
Proof.
  intros HC Hu Hv Huv <-. apply (coloring_apart HC u v x); [|rewrite Hu|rewrite Hv]; now left.
Qed.

(** ** Sets and graphs *)

Example two_colors : has_size [4; 7] 2.
Proof. inspect. Qed.

Example a_repeat_is_no_second_color : ~ has_size [4; 4] 2.
Proof. intros [[Hnew _]%NoDup_cons_iff _]. now apply Hnew; left. Qed.

Example palettes : uniform 3 0 = [1; 2; 3] /\ uniform 0 0 = [] /\ interval 5 6 = [5; 6].
Proof. easy. Qed.

Example edges_go_both_ways : adjacent path3 1 0 /\ ~ adjacent path3 0 2.
Proof. split; [right; now left|]. intros [[[= ]|[[= ]|[]]]|[[= ]|[[= ]|[]]]]. Qed.

Example path3_simple : simple path3.
Proof. inspect. Qed.

Example path4_simple : simple path4.
Proof. inspect. Qed.

Example a_loop_is_not_simple : ~ simple {| vertices := [0]; edges := [(0, 0)] |}.
Proof. intros [_ Hedges]. now apply (Hedges 0 0); [left|]. Qed.

(** ** Colorings, and the fewest colors *)

Example a_multicoloring :
  coloring path3 (uniform 3) (vector [2; 1; 2]) (sets [[1; 2]; [3]; [1; 2]]).
Proof. inspect. Qed.

Example neighbors_may_not_share L w : ~ coloring path3 L w (sets [[1]; [1]; [2]]).
Proof. intros HC. now apply (neighbors_differ 0 1 1 1 HC); [| |left|]. Qed.

Example demands_are_exact L : ~ coloring path3 L ones (sets [[1; 3]; [2]; [1]]).
Proof. intros HC. now destruct (one_color_each 0 HC) as (x & [= ] & _); left. Qed.

Example lists_can_forbid : ~ colorable path3 (sets [[1]; [1; 2]; [2]]) ones.
Proof.
  intros [C HC].
  destruct (one_color_each 0 HC) as (x & Hx & Lx), (one_color_each 1 HC) as (y & Hy & Ly),
    (one_color_each 2 HC) as (z & Hz & Lz); [inspect..|].
  assert (x <> y) by (apply (neighbors_differ 0 1 _ _ HC Hx Hy); inspect).
  assert (y <> z) by (apply (neighbors_differ 1 2 _ _ HC Hy Hz); inspect).
  now cases.
Qed.

Example three_colors_are_fewest : chromatic_number path3 (vector [2; 1; 2]) 3.
Proof.
  split; [eexists; exact a_multicoloring|].
  intros b Hb. apply (neighbors_share_a_palette _ _ _ 0 1 path3_simple Hb). now left; left.
Qed.

Example four_colors_are_not : ~ chromatic_number path3 (vector [2; 1; 2]) 4.
Proof. intros [_ Hleast]. now apply (Hleast 3 (proj1 three_colors_are_fewest)). Qed.

(** ** On call: one color, and a call at each vertex *)

Example serve_the_ends : on_call_solution path3 (uniform 1) ones (vector [1; 0; 1]).
Proof.
  split; [inspect|]. split; [exists (sets [[1]; []; [1]]); inspect|]. intros y _ Hy.
  assert (y 0 + y 1 <= 1)
    by (apply (neighbors_share_a_palette path3 1); [|assumption|left]; inspect).
  change (1 <= 1 - y 0 + (1 - y 1 + (1 - y 2 + 0))). lia.
Qed.

Example not_the_middle : ~ on_call_solution path3 (uniform 1) ones (vector [0; 1; 0]).
Proof.
  destruct serve_the_ends as (Hbelow & Hends & _). intros (_ & _ & Hnearest).
  now apply (Hnearest _ Hbelow Hends).
Qed.

Example nor_everyone : ~ on_call_solution path3 (uniform 1) ones ones.
Proof.
  intros (_ & Hall & _).
  now apply (neighbors_share_a_palette _ _ _ 0 1 path3_simple Hall); [left; left|].
Qed.

(** ** Extension: two colors serve the longer path, but not if both its ends keep the color 1 *)

Definition ends : assignment := sets [[1]; []; []; [1]].

Example two_colors_afresh : colorable path4 (uniform 2) ones.
Proof. exists (sets [[1]; [2]; [1]; [2]]). inspect. Qed.

Example three_colors_to_extend : extension_number path4 ones ends 3.
Proof.
  split; [exists (sets [[1]; [2]; [3]; [1]]); inspect|]. intros b (C & HC & Hkept).
  destruct (one_color_each 1 HC) as (x & Hx & Lx%in_interval),
    (one_color_each 2 HC) as (y & Hy & Ly%in_interval); [inspect..|].
  assert (x <> y) by (apply (neighbors_differ 1 2 _ _ HC Hx Hy); inspect).
  assert (H1 : ~ In 1 (C 1)) by (apply (coloring_apart HC 0); [left|apply Hkept]; inspect).
  assert (H2 : ~ In 1 (C 2)) by (apply (coloring_apart HC 3); [right|apply Hkept]; inspect).
  rewrite Hx in H1. rewrite Hy in H2. cbn in H1, H2. lia.
Qed.

Example two_do_not_extend : ~ extendable path4 (uniform 2) ones ends.
Proof. now intros Htwo%three_colors_to_extend. Qed.

(** ** Choosability *)

Lemma another_color s x : has_size s 2 -> exists y, In y s /\ x <> y.
Proof.
  intros Hs. destruct (larger_has_more [x] s 1 2) as (y & Hy & Hnew); [inspect|easy..|].
  exists y. cbn in Hnew. tauto.
Qed.

Example a_path_is_2_choosable : choosable path3 (fun _ => 2) ones.
Proof.
  intros L HL. destruct (another_color (L 0) 0) as (x & Lx & _); [apply HL; inspect|].
  destruct (another_color (L 1) x) as (y & Ly & Hxy); [apply HL; inspect|].
  destruct (another_color (L 2) y) as (z & Lz & Hyz); [apply HL; inspect|].
  exists (sets [[x]; [y]; [z]]). inspect.
Qed.

Example its_choice_number : choice_number path3 ones 2.
Proof.
  split; [exact a_path_is_2_choosable|]. intros b Hb.
  apply (neighbors_share_a_palette path3 b ones 0 1 path3_simple); [|now left; left].
  apply Hb. intros v _. apply palette_size.
Qed.

(** K(2,4): the vertices 0 and 1 are joined to 2, 3, 4 and 5. *)
Definition K24 : graph := {| vertices := interval 0 5; edges := list_prod [0; 1] [2; 3; 4; 5] |}.

Example K24_is_2_colorable : colorable K24 (uniform 2) ones.
Proof. exists (sets [[1]; [1]; [2]; [2]; [2]; [2]]). inspect. Qed.

(** Whichever colors 0 and 1 take, they are the whole list of some other vertex. *)
Example K24_is_not_2_choosable : ~ choosable K24 (fun _ => 2) ones.
Proof.
  intros Hchoosable. set (L := sets [[1; 2]; [3; 4]; [1; 3]; [1; 4]; [2; 3]; [2; 4]]).
  destruct (Hchoosable L) as [C HC]; [inspect|].
  destruct (one_color_each 0 HC) as (x & Hx & Lx), (one_color_each 1 HC) as (y & Hy & Ly);
    [inspect..|].
  assert (Hstuck : exists v, In v [2; 3; 4; 5] /\ L v = [x; y]).
  { cases; [exists 2|exists 4|exists 3|exists 5]; inspect. }
  destruct Hstuck as (v & Hv & HLv).
  destruct (one_color_each v HC) as (z & Hz & Lz); [now do 2 right|]. rewrite HLv in Lz.
  assert (x <> z) by (apply (neighbors_differ 0 v _ _ HC Hx Hz), in_prod; auto with datatypes).
  assert (y <> z) by (apply (neighbors_differ 1 v _ _ HC Hy Hz), in_prod; auto with datatypes).
  now destruct Lz as [|[|[]]].
Qed.

Example so_its_choice_number_is_not_2 : ~ choice_number K24 ones 2.
Proof. intros [Htwo _]. exact (K24_is_not_2_choosable Htwo). Qed.
