(** * The checker, and the theorem that what it accepts is true

    [check] mirrors proofs/checker.py, and is meant to be run by [vm_compute]. It returns the claim
    that a certificate proves, or [None]. Claims.v says what each claim means. *)

From Coq Require Import List NArith Bool.
From Vecolor Require Import Spec checker.Certificate checker.Claims checker.Tables.
From Vecolor Require Import checker.Instance checker.Answers checker.Values.

Definition check (I : instance) (cert : certificate) : option claim :=
  require is_readable I in
  match cert with
  | Color A => check_colorability I A
  | OnCall A solutions => check_fewest_rejected I A solutions
  | Chromatic A => require negb (has_precoloring (load I)) in check_fewest_colors I A
  | Extend A => check_fewest_colors I A
  | Alpha names value t set => check_alpha (load I) names value t set
  | Omega names value t set => check_omega (load I) names value t set
  | ChiF names value t scale plan weights => check_fractional I names value t scale plan weights
  end.

Theorem check_sound I cert c : check I cert = Some c -> simple (graph_of I) /\ holds I c.
Proof.
  unfold check. intro H. passed H as Hreadable. pose proof (load_stands_for I Hreadable) as HV.
  split; [apply HV|]. destruct cert.
  - now apply check_colorability_sound in H.
  - now apply check_fewest_rejected_sound in H.
  - passed H as _. now apply check_fewest_colors_sound in H.
  - now apply check_fewest_colors_sound in H.
  - now apply (check_alpha_sound _ _ _ HV) in H as [-> H].
  - now apply (check_omega_sound _ _ _ HV) in H as [-> H].
  - now apply check_fractional_sound in H.
Qed.
