(** * The checker at work

    Certificates that it accepts, with the theorems that follow; and the same with one fault each,
    which it rejects. *)

From Coq Require Import List NArith.
From Vecolor Require Import Spec checker.Certificate checker.Claims checker.Check.
From Vecolor Require Import checker.Corollaries.
From Vecolor Require Vectorial.
Import ListNotations.
Local Open Scope N_scope.

Definition leaf : tree := Tree [] [] [].

(** ** The 5-cycle, with a demand of 10^9 *)

Definition cycle : graph :=
  {| vertices := [1; 2; 3; 4; 5]; edges := [(1, 2); (2, 3); (3, 4); (4, 5); (5, 1)] |}.

Definition each (k : N) : table N := map (fun v => (v, k)) (vertices cycle).

Definition cycle_with (k : N) : instance := Instance cycle (each k) [] [] None false.

(** Five blocks of k colors, and two blocks for each vertex. *)
Definition blocks (k : N) : table Ranges.ranges :=
  let block i := (i * k + 1, i * k + k) in
  [(1, [block 0; block 1]); (2, [block 2; block 3]); (3, [block 4; block 0]);
   (4, [block 1; block 2]); (5, [block 3; block 4])].

(** With the first vertex, one end of an edge; without it, one end of each of two. *)
Definition at_most_two : tree :=
  Tree [(0, Tree [] [] [(1, [2; 3])])] [([1; 2], Tree [] [] [(1, [1; 2])])] [(1, [3; 4])].

Definition by_counting (t : tree) : claimed_part :=
  ClaimedPart [1; 2; 3; 4; 5] 1 (ByCases (Weighting [1; 1; 1; 1; 1] (OneTree t))).

Definition optimal (a : N) plan (t : tree) : certificate :=
  Chromatic (Answer Optimal a (Some a) None (Some plan) [by_counting t]).

Example cycle_accepted :
  check (cycle_with 1000000000) (optimal 2500000000 (blocks 500000000) at_most_two)
  = Some (FewestColors 2500000000 (Some 2500000000)).
Proof. run_checker. Qed.

Example cycle_chromatic : chromatic_number cycle (demands_from (each 1000000000)) 2500000000.
Proof. exact (chromatic_number_checked cycle_accepted). Qed.

Example one_color_too_many :
  check (cycle_with 1000000000) (optimal 2500000001 (blocks 500000000) at_most_two) = None.
Proof. run_checker. Qed.

Example one_color_too_few :
  check (cycle_with 1000000000) (optimal 2499999999 (blocks 500000000) at_most_two) = None.
Proof. run_checker. Qed.

Example not_a_clique :
  check (cycle_with 2) (optimal 5 (blocks 1) (Tree [] [] [(1, [0; 1; 2]); (1, [3; 4])])) = None.
Proof. run_checker. Qed.

(** ** Two colors for it, by the rule [columns] *)

Definition not_with (colors : N) (cases : column_case) : certificate :=
  let sets := [[0; 2]; [1; 3]; [2; 4]; [3; 0]; [4; 1]] in
  Color (Answer Uncolorable 1 None (Some colors) None
                [ClaimedPart [1; 2; 3; 4; 5] 1 (ByColumns [1; 1; 1; 1; 1] at_most_two sets cases)]).

(** If the places 0 and 2 share no color, then they and 1 need three. If they share one, then 3 and
    4 need two more. *)
Definition by_sharing (most : N) (prices : list N) : column_case :=
  ByCount [0; 2] most (ByPrices [1; 1; 1; 0; 0] prices) (ByPrices [0; 0; 0; 1; 1] prices).

Example columns_accepted :
  check (cycle_with 1) (not_with 2 (by_sharing 0 [1])) = Some (IsUncolorable (Some 2)).
Proof. run_checker. Qed.

Example cycle_needs_three : ~ colorable cycle (uniform 2) (demands_from (each 1)).
Proof. apply (uncolorable_checked columns_accepted). permitted. Qed.

Example three_colors_do : check (cycle_with 1) (not_with 3 (by_sharing 0 [1])) = None.
Proof. run_checker. Qed.

Example a_loose_count : check (cycle_with 1) (not_with 2 (by_sharing 1 [1])) = None.
Proof. run_checker. Qed.

Example a_count_is_not_used : check (cycle_with 1) (not_with 2 (by_sharing 0 [0])) = None.
Proof. run_checker. Qed.

(** ** Its values *)

Example alpha_accepted :
  check (cycle_with 1) (Alpha [1; 2; 3; 4; 5] 2 at_most_two [0; 2]) = Some (AlphaIs 2).
Proof. run_checker. Qed.

Example cycle_alpha : independence_number cycle 2.
Proof. exact (independence_number_checked alpha_accepted). Qed.

(** Claims.v defines α for itself, so that it can be read without the paper's notions. *)
Lemma alpha_of_the_paper G k : independence_number G k <-> Vectorial.independence_number G k.
Proof.
  assert (Hsame : forall S n, independent_set G S /\ N.of_nat (length S) = n <->
                              Vectorial.independent G S /\ has_size S n).
  { intros. unfold independent_set, Vectorial.independent, has_size. tauto. }
  unfold independence_number, greatest. now setoid_rewrite Hsame.
Qed.

Example fractional_accepted :
  check (cycle_with 1) (ChiF [1; 2; 3; 4; 5] 5 at_most_two 2 (blocks 1) [1; 1; 1; 1; 1])
  = Some (ChiFIs 5 2).
Proof. run_checker. Qed.

Example cycle_fractional : fractional_chromatic_number cycle (demands_from (each 1)) 5 2.
Proof. exact (fractional_chromatic_number_checked fractional_accepted). Qed.

Example not_independent :
  check (cycle_with 1) (Alpha [1; 2; 3; 4; 5] 2 at_most_two [0; 1]) = None.
Proof. run_checker. Qed.

(** ** An edge whose ends have the same single color, by each rule *)

Definition edge : graph := {| vertices := [1; 2]; edges := [(1, 2)] |}.

Definition only_seven : table Ranges.ranges := [(1, [(7, 7)]); (2, [(7, 7)])].

Definition crowded : instance := Instance edge [] only_seven [] None false.

Definition both (proof : part_proof) : claimed_part := ClaimedPart [1; 2] 1 proof.

Definition uncolorable (proof : part_proof) : certificate :=
  Color (Answer Uncolorable 1 None None None [both proof]).

Definition by_weighting : part_proof :=
  ByCases (Weighting [1; 1] (Trees [Tree [] [] [(1, [0; 1])]])).

(** Either the color's class does not lie inside the first end, which then lacks it; or it does. *)
Definition by_branch (set : list vertex) : part_proof :=
  ByCases (Branch 0 set 0 (Weighting [1; 0] (OneTree (Tree [(1, leaf)] [] [])))
                          (Weighting [0; 1] (OneTree leaf))).

Definition by_clauses (hints : list N) : part_proof := ByClauses 0 0 [([], hints)].

Example weighting_accepted : check crowded (uncolorable by_weighting) = Some (IsUncolorable None).
Proof. run_checker. Qed.

Example branch_accepted : check crowded (uncolorable (by_branch [0])) = Some (IsUncolorable None).
Proof. run_checker. Qed.

Example clauses_accepted :
  check crowded (uncolorable (by_clauses [0; 1; 2])) = Some (IsUncolorable None).
Proof. run_checker. Qed.

Example edge_uncolorable : ~ colorable edge (lists_from only_seven 0) (demands_from []).
Proof. apply (uncolorable_checked weighting_accepted). permitted. Qed.

Example another_set : check crowded (uncolorable (by_branch [1])) = None.
Proof. run_checker. Qed.

Example a_hint_is_missing : check crowded (uncolorable (by_clauses [0; 2])) = None.
Proof. run_checker. Qed.

(** ** On call *)

Definition one_served (lower : N) second parts : certificate :=
  OnCall (Answer Optimal lower (Some 1) None (Some [(1, [(7, 7)]); (2, [])]) parts)
         [[(1, []); (2, second)]].

Example on_call_accepted :
  check crowded (one_served 1 [(7, 7)] [both by_weighting])
  = Some (FewestRejected None 1 (Some 1) [[(1, 1); (2, 0)]; [(1, 0); (2, 1)]]).
Proof. run_checker. Qed.

Example serve_the_second :
  on_call_solution edge (lists_from only_seven 0) (demands_from []) (demands_from [(1, 0); (2, 1)]).
Proof. apply (on_call_solutions_checked on_call_accepted); [permitted | right; now left]. Qed.

Example off_the_list : check crowded (one_served 1 [(8, 8)] [both by_weighting]) = None.
Proof. run_checker. Qed.

Example parts_share_a_vertex :
  check crowded (one_served 1 [(7, 7)] [both by_weighting; both by_weighting]) = None.
Proof. run_checker. Qed.

(** ** Extension *)

Definition precolored (G : graph) : instance := Instance G [] [] [(1, [(3, 3)])] None false.

Definition three_colors (first : N) : certificate :=
  Extend (Answer Optimal 3 (Some 3) None (Some [(1, [(first, first)]); (2, [(1, 1)])]) []).

Example extension_accepted :
  check (precolored edge) (three_colors 3) = Some (FewestColors 3 (Some 3)).
Proof. run_checker. Qed.

Example edge_extension : extension_number edge (demands_from []) (colors_from [(1, [(3, 3)])]) 3.
Proof. exact (extension_number_checked extension_accepted). Qed.

Example recolored : check (precolored edge) (three_colors 2) = None.
Proof. run_checker. Qed.

Example an_end_is_no_vertex :
  check (precolored {| vertices := [1; 2]; edges := [(1, 2); (2, 3)] |}) (three_colors 3) = None.
Proof. run_checker. Qed.

Example no_palette_accepted :
  check crowded (Extend (Answer Uncolorable 0 None None None [both by_weighting])) = Some NoPalette.
Proof. run_checker. Qed.
