(** * The colors of an [interval] *)

From Coq Require Import List NArith Lia FinFun.
From Vecolor Require Import Spec.
Local Open Scope N_scope.

Lemma in_interval x low high : In x (interval low high) <-> low <= x <= high.
Proof.
  unfold interval. rewrite in_map_iff. split.
  - intros (i & <- & Hi%in_seq). lia.
  - exists (N.to_nat (x - low)). rewrite in_seq. lia.
Qed.

Lemma interval_distinct low high : NoDup (interval low high).
Proof. apply Injective_map_NoDup; [intros i j; lia | apply seq_NoDup]. Qed.

Lemma interval_length low high : N.of_nat (length (interval low high)) = high + 1 - low.
Proof. unfold interval. rewrite map_length, seq_length. lia. Qed.
