(** * A graph that is 3-choosable and not (6:2)-choosable

    Erdős, Rubin and Taylor asked whether (a:b)-choosable implies (am:bm)-choosable. For a = 3 and
    b = 1 it does not. CounterexampleData.v has the graph, and a certificate for each half, on which
    Coq's kernel runs the verified checker. Nothing here depends on which graph it is. *)

From Coq Require Import List NArith.
From Vecolor Require Import Spec CounterexampleData checker.Certificate checker.Corollaries.
From Vecolor.checker.choosability Require Import ChoiceClaims ChoiceCheck.
Import ListNotations.
Local Open Scope N_scope.

(** Not a definition: to compare one with its body, the kernel would run the checker again. *)
Local Notation verdict_on cert :=
  (check_choice (Instance G (named_demands cert) [] [] None false) cert).

Definition sizes_in (cert : choice_certificate) : table N :=
  match question_of cert with Choosability sizes => sizes | ChoiceNumber _ _ => [] end.

Lemma three_accepted : verdict_on three_serve_one = Some (IsChoosable (sizes_in three_serve_one)).
Proof. run_checker. Qed.

Lemma six_accepted : verdict_on six_fail_two = Some (IsUnchoosable (sizes_in six_fail_two)).
Proof. run_checker. Qed.

Lemma G_simple : simple G.
Proof. exact (choice_simple_checked three_accepted). Qed.

Lemma G_3_choosable : choosable G (fun _ => 3) (fun _ => 1).
Proof. refine (choosable_checked three_accepted _ _ _). now vm_compute. Qed.

Lemma G_not_6_2_choosable : ~ choosable G (fun _ => 6) (fun _ => 2).
Proof. refine (unchoosable_checked six_accepted _ _ _). now vm_compute. Qed.

Theorem not_scaling : exists G,
  simple G /\ choosable G (fun _ => 3) (fun _ => 1) /\ ~ choosable G (fun _ => 6) (fun _ => 2).
Proof. exists G. exact (conj G_simple (conj G_3_choosable G_not_6_2_choosable)). Qed.
