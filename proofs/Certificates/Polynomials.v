(** * Exact polynomials and their integrals

    A list of floats stands for a polynomial with exactly those coefficients. *)

From VslVerified Require Export Certificates.Models Analysis.Integrals.

Fixpoint polynomial (p : list float) (v : R) : R :=
  match p with [] => 0 | a :: p => real_of a + v * polynomial p v end.

Lemma takes_polynomial p v : curve_takes v (map point p) (polynomial p v).
Proof. induction p; [easy |]. eapply takes_cons; [apply in_point | eassumption | easy]. Qed.

Lemma polynomial_continuous D p : continuous_on D (polynomial p).
Proof. induction p; cbn [polynomial]; [apply continuous_on_const |]. now continuity_rules. Qed.

(** The coefficient of v^i is divided by n + i. *)
Fixpoint divided (n : nat) (p : list float) (v : R) : R :=
  match p with [] => 0 | a :: p => real_of a / INR n + v * divided (S n) p v end.

Fixpoint divided_boxes (n : nat) (p : list float) : list box :=
  match p with [] => [] | a :: p => (point a / box_Z (Z.of_nat n))%box :: divided_boxes (S n) p end.

Lemma takes_divided p v : forall n, curve_takes v (divided_boxes n p) (divided n p v).
Proof.
  induction p as [| a p IH]; intros n; [easy |]. eapply takes_cons; [| apply IH | reflexivity].
  unfold in_box. rewrite INR_IZR_INZ. boxes.
Qed.

Lemma divided_derivative D p v : forall n,
  derivative_within D (fun v => v ^ S n * divided (S n) p v) v (v ^ n * polynomial p v).
Proof.
  induction p as [| a p IH]; intros n; cbn [divided polynomial].
  - eapply derivative_value; [apply derivative_of_is_derive; auto_derive; [easy | reflexivity] | ring].
  - assert (leading : derivative_within D (fun v => v ^ S n) v (INR (S n) * v ^ n)).
    { apply derivative_of_is_derive, is_derive_Reals, derivable_pt_lim_pow. }
    pose proof (derivative_plus _ _ _ _ _ _
      (derivative_mult _ _ _ _ _ _ leading (derivative_const D v (real_of a / INR (S n)))) (IH (S n))) as both.
    apply derivative_iff in both as (q & limit & factor). apply derivative_iff. exists q. split.
    + replace (v ^ n * _) with (INR (S n) * v ^ n * (real_of a / INR (S n)) + v ^ S n * 0 + v ^ S n * polynomial p v);
        [easy |]. cbn [pow]. field. now apply not_0_INR.
    + intros y member. rewrite <- factor by easy. cbn [pow]. ring.
Qed.

(** The integral from -1 to v. *)
Definition area (p : list float) (v : R) : R := divided 1 p (-1) + v * divided 1 p v.

Definition area_boxes (p : list float) : list box :=
  let terms := divided_boxes 1 p in span plain (- box_one)%box terms :: terms.

Lemma area_start p : area p (-1) = 0.
Proof. unfold area. ring. Qed.

Lemma area_derivative D p : derivative_on D (area p) (polynomial p).
Proof.
  intros v member. apply (derivative_equal _ (fun v => divided 1 p (-1) + v ^ 1 * divided 1 p v));
    [easy | intros; unfold area; ring |].
  eapply derivative_value; [apply derivative_plus; [apply derivative_const | apply divided_derivative] | ring].
Qed.

Lemma area_integral p v : -1 <= v -> integral (-1) v (polynomial p) = area p v.
Proof.
  intros ordered. rewrite (integral_by_primitive _ (segment_interval (-1) v) (area p)), area_start;
    auto using area_derivative, polynomial_continuous; bounds.
Qed.

Lemma takes_area p v : curve_takes v (area_boxes p) (area p v).
Proof.
  eapply takes_cons; [| apply takes_divided | reflexivity].
  apply in_span with (-1); [apply (in_neg 1), in_one | apply takes_divided].
Qed.
