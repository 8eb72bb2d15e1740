(** * Examples of the vectorial notions, for and against

    They go on from Examples.v, with its two paths and its tools. *)

From Coq Require Import List NArith Lia.
From Vecolor Require Import Spec Vectorial Theorems Examples paper.FiniteSets paper.Subcolorings.
Import ListNotations.
Local Open Scope N_scope.

(** ** Independent sets *)

Lemma path3_independent A : independent path3 A -> incl A [0; 2] \/ incl A [1].
Proof.
  intros [Hin Hapart]. destruct (member_spec 1 A) as [H1|H1]; [right|left]; intros v Hv.
  - specialize (Hapart 1 v H1 Hv). apply Hin in Hv.
    cases; [|now left|]; destruct Hapart; red; inspect.
  - pose proof (Hin v Hv). cases; [|easy|]; inspect.
Qed.

Example neighbors_are_not_independent : ~ independent path3 [0; 1].
Proof. intros [_ Hapart]. apply (Hapart 0 1); [| |left]; inspect. Qed.

Example the_ends_are_maximal : maximal_independent path3 [0; 2].
Proof.
  split; [inspect|]. intros B [HB|HB]%path3_independent Hin; [assumption|].
  now destruct (HB 0) as [|[]]; [apply Hin; left|].
Qed.

(** Maximal is not the same as largest. *)
Example the_middle_is_maximal : maximal_independent path3 [1].
Proof.
  split; [inspect|]. intros B [HB|HB]%path3_independent Hin; [|assumption].
  now destruct (HB 1) as [|[|[]]]; [apply Hin; left|..].
Qed.

Example one_end_is_not : ~ maximal_independent path3 [0].
Proof.
  intros [_ Hmost].
  now destruct (Hmost [0; 2] (proj1 the_ends_are_maximal)) with 2 as [|[]]; inspect.
Qed.

Example both_maximal_sets : all_maximal_independent path3 [[0; 2]; [1]].
Proof.
  split; [inspect|]. split.
  - intros A [<-|[<-|[]]]; [exact the_ends_are_maximal|exact the_middle_is_maximal].
  - intros A [[HA|HA]%path3_independent Hmost]; [exists [0; 2]|exists [1]];
      (split; [inspect|split; [assumption|apply Hmost; [inspect|assumption]]]).
Qed.

Example none_may_be_left_out : ~ all_maximal_independent path3 [[0; 2]].
Proof.
  intros (_ & _ & Hall). destruct (Hall [1] the_middle_is_maximal) as (B & [<-|[]] & HB & _).
  now destruct (HB 1) as [|[|[]]]; [left|..].
Qed.

Example alpha_is_2 : independence_number path3 2 /\ ~ independence_number path3 1.
Proof.
  assert (Htwo : exists A, independent path3 A /\ has_size A 2) by (exists [0; 2]; inspect).
  split; [split; [assumption|]|intros [_ Hmost]; now apply (Hmost 2)].
  intros k (A & [HA|HA]%path3_independent & Hk).
  - apply (subset_size A [0; 2]); [assumption|inspect|assumption].
  - transitivity 1; [|easy]. apply (subset_size A [1]); [assumption|inspect|assumption].
Qed.

(** ** Vectors *)

Example one_color_at_a_time :
  let L := sets [[1]; [1; 2]; [2; 5]] in
  all_colors path3 L = [1; 2; 5] /\
  color_subgraph path3 L 2 = {| vertices := [1; 2]; edges := [(1, 2)] |} /\
  map (color_sublist L 2) (vertices path3) = [[]; [2]; [2]] /\
  map (weight_of L) (vertices path3) = [1; 2; 2].
Proof. easy. Qed.

(** W_max with a colors: i of them go to the ends, and the other j to the middle. *)
Example W_max_of_path3 a y :
  W_max path3 (uniform a) y <-> exists i j, i + j = a /\ equal path3 y (vector [i; j; i]).
Proof.
  rewrite (remark_9_W_max _ _ both_maximal_sets). split.
  - intros (x & <- & Hy). exists (x [0; 2]), (x [1]). split; [cbn; lia|].
    intros v Hv. rewrite (Hy v Hv). cases; cbv -[N.mul N.add]; lia.
  - intros (i & j & <- & Hy). exists (fun A => if member 1 A then j else i). split; [cbn; lia|].
    intros v Hv. rewrite (Hy v Hv). cases; cbv -[N.mul N.add]; lia.
Qed.

Example in_W_max : W_max path3 (uniform 3) (vector [2; 1; 2]).
Proof. apply W_max_of_path3. now exists 2, 1. Qed.

Example only_below_it :
  hyperrectangle path3 (W_max path3 (uniform 3)) (vector [2; 1; 0]) /\
  ~ W_max path3 (uniform 3) (vector [2; 1; 0]).
Proof.
  split; [exists (vector [2; 1; 2]); split; [exact in_W_max|inspect]|].
  intros (i & j & _ & Hy)%W_max_of_path3.
  assert (2 = i) by (apply (Hy 0); inspect). assert (0 = i) by (apply (Hy 2); inspect). lia.
Qed.

Example not_even_below : ~ hyperrectangle path3 (W_max path3 (uniform 1)) ones.
Proof.
  intros Hones%(theorem_7 _ _ _ path3_simple).
  now apply (neighbors_share_a_palette _ _ _ 0 1 path3_simple Hones); [left; left|].
Qed.

Example minima_of_one_vector :
  let X := minima path3 (vector [1; 3; 0]) (eq (vector [2; 1; 2])) in
  X (vector [1; 1; 0]) /\ ~ X (vector [0; 1; 0]).
Proof.
  split; [exists (vector [2; 1; 2]); inspect|]. intros (x & <- & Hy). now discriminate (Hy 0); left.
Qed.

Example a_maximal_coloring :
  maximal_coloring path3 (uniform 1) (vector [0; 1; 0]) (sets [[]; [1]; []]).
Proof.
  split; [inspect|]. intros x [<-|[]]. exists [1]. split; [exact the_middle_is_maximal|inspect].
Qed.

Example no_maximal_coloring C : ~ maximal_coloring path3 (uniform 3) (vector [2; 1; 0]) C.
Proof. intros HC. apply (proj2 only_below_it), property_star. now exists C. Qed.

Example subcolorings_only_drop :
  let smaller := subcoloring path3 (sets [[1; 2]; [3]; [1]]) (vector [1; 0; 1]) in
  smaller (sets [[2]; [3]; []]) /\ ~ smaller (sets [[4]; [3]; []]).
Proof.
  split; [inspect|]. intros Hsub. destruct (Hsub 0) as [Hin _]; [now left|].
  now destruct (Hin 4) as [|[|[]]]; [left|..].
Qed.

(** ** Non-recoloring *)

Definition middle : assignment := sets [[]; [1]; []].

Example one_vector_above y :
  W_max_above path3 (uniform 1) middle y <-> equal path3 y (vector [0; 1; 0]).
Proof.
  split.
  - intros [(i & j & Hsum & Hy)%W_max_of_path3 (C & HC & Hsub)].
    destruct (Hsub 1) as (_ & _ & Hsize); [inspect|].
    rewrite (coloring_weight HC 1), (Hy 1) in Hsize by inspect. change (1 + (y 1 - 1) = j) in Hsize.
    now replace i with 0 in Hy by lia; replace j with 1 in Hy by lia.
  - intros Hy. split; [apply W_max_of_path3; now exists 0, 1|]. exists middle. split.
    + apply (coloring_equal (proj1 a_maximal_coloring)). intros v Hv. symmetry. auto.
    + intros v Hv. unfold difference. rewrite (Hy v Hv). inspect.
Qed.

Example what_it_leaves :
  delta path3 (uniform 1) middle ones (vector [1; 0; 1]) /\
  ~ delta path3 (uniform 1) middle ones (vector [0; 1; 0]).
Proof.
  split; [exists (vector [0; 1; 0]); split; [now apply one_vector_above|inspect]|].
  intros (w1 & Hw1%one_vector_above & Hy). specialize (Hy 0 (in_eq _ _)).
  unfold difference, minimum in Hy. now rewrite (Hw1 0 (in_eq _ _)) in Hy.
Qed.

(** The hypotheses of Theorem 11 hold of [ends], where it says that 3 = 1 + 2. *)
Example theorem_11_applies m :
  least_chromatic_number path4 (delta path4 (uniform 1) ends ones) m <-> m = 2.
Proof.
  assert (Hends : coloring path4 (uniform 1) (vector [1; 0; 0; 1]) ends) by inspect.
  destruct (theorem_11_with_equality path4 1 (vector [1; 0; 0; 1]) ends ones)
    as (n & Hn & Hextension & Hleast); [exact path4_simple| |exact Hends|inspect|].
  - split; [now exists ends|]. intros b Hb.
    apply (neighbors_share_a_palette _ _ _ 0 1 path4_simple Hb). now left; left.
  - apply three_colors_to_extend in Hextension.
    specialize (Hleast 3 (proj1 three_colors_to_extend)). replace 2 with n by lia.
    split; [|now intros ->]. intros Hm. apply N.le_antisymm; [apply Hm, Hn|apply Hn, Hm].
Qed.
