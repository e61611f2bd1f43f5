(** * Consequences of assumption (H2)

    The flux is regular and Lipschitz, its slope falls strictly, and it lies below each tangent by
    the quadratic amount (44). *)

From VslVerified Require Export Analysis.Derivatives Analysis.Extrema.

Section Concave.
Context {r : road} {f' f'' : R -> R} {q_max rho_cr : R}.
Hypothesis concave : concave_flux r f' f'' q_max rho_cr.
Notation f := (flux r).
Notation rho_max := (max_density r).
Notation rho_star := (set_point r).

Let Df := first_derivative _ _ _ _ _ concave.
Let Df' := second_derivative _ _ _ _ _ concave.
Let critical := critical_in_range _ _ _ _ _ concave.

Lemma concave_derivative : derivative_on (densities r) f f'.
Proof. intros rho range. apply (derivative_subset (segment 0 rho_max)), Df; intros; bounds. Qed.

Lemma concave_regular : 0 < road_length r -> densities r rho_star -> regular_road r.
Proof. split; auto; [exact (derivative_continuous _ _ _ concave_derivative) | apply concave]. Qed.

Lemma slope_continuous a b : 0 <= a -> b <= rho_max -> continuous_on (segment a b) f'.
Proof.
  intros. apply (continuous_on_subset (segment 0 rho_max)), (derivative_continuous _ _ _ Df').
  intros; bounds.
Qed.

Lemma concave_lipschitz : lipschitz_on (densities r) f (max_on 0 rho_max (fun rho => Rabs (f' rho))).
Proof.
  assert (ordered : forall u v, densities r u -> densities r v -> v <= u ->
            Rabs (f u - f v) <= max_on 0 rho_max (fun rho => Rabs (f' rho)) * Rabs (u - v)).
  { intros u v ? ? ?. destruct (mean_value _ _ _ v u Df) as (c & ? & ->); [intros; bounds.. |].
    rewrite Rabs_mult. apply Rmult_le_compat_r; [apply Rabs_pos |].
    apply (max_on_upper _ _ (fun rho => Rabs (f' rho))); [| bounds].
    apply continuous_on_abs, slope_continuous; lra. }
  intros u v ? ?. destruct (Rle_dec v u); [auto |].
  rewrite (Rabs_minus_sym u), Rabs_minus_sym. apply ordered; auto; lra.
Qed.

Lemma slope_falls u v : 0 <= u -> u < v <= rho_max -> f' v < f' u.
Proof.
  intros ? ?. destruct (mean_value _ _ _ u v Df') as (c & ? & ?); [intros; bounds.. |].
  assert (f'' c < 0) by (apply concave; lra). nra.
Qed.

(** Q of (44). *)
Definition least_curvature : R := min_on 0 rho_max (fun rho => - f'' rho).

Lemma least_curvature_spec :
  0 < least_curvature /\ forall rho, 0 <= rho <= rho_max -> least_curvature <= - f'' rho.
Proof.
  unfold least_curvature.
  destruct (min_on_attained 0 rho_max (fun rho => - f'' rho)) as (z & range & -> & least);
    [lra | apply continuous_on_opp, concave |].
  split; [| easy]. pose proof (strictly_concave _ _ _ _ _ concave z range). lra.
Qed.

(** (44). *)
Lemma tangent_gap_quadratic rho :
  densities r rho_star -> densities r rho ->
  least_curvature / 2 * (rho - rho_star) ^ 2 <= tangent_gap r f' rho.
Proof.
  intros target range. destruct least_curvature_spec as [_ least].
  assert (Dgap : derivative_on (segment 0 rho_max)
    (fun v => tangent_gap r f' v - least_curvature / 2 * (v - rho_star) ^ 2)
    (fun v => (- f'' v - least_curvature) * (v - rho_star))).
  { intros v inside. pose proof (Df v inside). pose proof (Df' v inside).
    unfold tangent_gap. differentiate. field. }
  assert (zero : tangent_gap r f' rho_star = 0) by (unfold tangent_gap; ring).
  destruct (Rle_dec rho_star rho).
  - destruct (mean_value _ _ _ rho_star rho Dgap) as (c & ? & ?); [intros; bounds.. |].
    specialize (least c ltac:(bounds)).
    assert (0 <= (- f'' c - least_curvature) * (c - rho_star) * (rho - rho_star))
      by (apply Rmult_le_pos; nra). lra.
  - destruct (mean_value _ _ _ rho rho_star Dgap) as (c & ? & ?); [intros; bounds.. |].
    specialize (least c ltac:(bounds)).
    assert (0 <= (- f'' c - least_curvature) * (rho_star - c) * (rho_star - rho))
      by (apply Rmult_le_pos; nra). lra.
Qed.

Lemma tangent_gap_nonnegative rho : densities r rho_star -> densities r rho -> 0 <= tangent_gap r f' rho.
Proof.
  intros target range. eapply Rle_trans, tangent_gap_quadratic; auto.
  destruct least_curvature_spec. apply Rmult_le_pos; [lra | apply pow2_ge_0].
Qed.
End Concave.
