(** * The paper's conditions (31) to (34)

    Below rho_star + a the slope of the flux alone satisfies the barrier condition. Above it the
    gap (44) does, by (33). Gains that meet the conditions are found in the paper's order: sigma,
    then a by the intermediate value theorem, then gamma. *)

From VslVerified Require Export Model.ConcaveFlux.

Section Gains.
Context {r : road} {f' f'' : R -> R} {q_max rho_cr : R}.
Hypothesis concave : concave_flux r f' f'' q_max rho_cr.
Notation f := (flux r).
Notation rho_max := (max_density r).
Notation L := (road_length r).
Notation rho_star := (set_point r).
Hypothesis road_proper : 0 < L.
Hypothesis set_point_positive : 0 < rho_star.

Let critical := critical_in_range _ _ _ _ _ concave.

Lemma small_gains_barrier sigma gamma a :
  small_gains r f' f'' rho_cr sigma gamma a -> barrier_condition r f' sigma gamma (rho_max - rho_star).
Proof.
  intros [[? ?] _ [offset crossing] limit damped] rho range _.
  assert (target : densities r rho_star) by bounds.
  pose proof (tangent_gap_nonnegative concave rho target range) as gap. split; [easy |].
  assert (scale : 0 < gamma * L * (rho_max - rho_star)) by (apply Rmult_lt_0_compat; nra).
  assert (drag : (sigma + gamma * L) * L / 2 < sigma * L) by nra.
  destruct (Rlt_le_dec rho (rho_star + a)) as [light | heavy].
  - assert (f' (rho_star + a) < f' rho) by (apply (slope_falls concave); bounds).
    apply Rplus_le_lt_0_compat; [nra | apply Rmult_lt_0_compat; lra].
  - unfold gain_limit in limit. fold (@least_curvature r f'') in limit.
    set (q := Rmax 0 _) in limit. assert (0 <= q) by apply Rmax_l.
    assert (steepest : - f' rho <= q).
    { eapply Rle_trans, Rmax_r. apply (max_on_upper _ _ (fun rho => - f' rho)); [| bounds].
      apply continuous_on_opp, (slope_continuous concave); lra. }
    apply Rlt_div_r in limit; [| apply Rmult_lt_0_compat; nra].
    pose proof (tangent_gap_quadratic concave rho target range).
    destruct (least_curvature_spec concave) as [curved _]. set (Q := least_curvature) in *.
    assert (a ^ 2 <= (rho - rho_star) ^ 2) by nra.
    assert (Q / 2 * a ^ 2 <= tangent_gap r f' rho) by nra.
    assert (sigma * (Q / 2 * a ^ 2) <= sigma * tangent_gap r f' rho) by (apply Rmult_le_compat_l; lra).
    assert (0 < gamma * L * (rho_max - rho_star) * (f' rho - (sigma + gamma * L) * L / 2 + q + sigma * L))
      by (apply Rmult_lt_0_compat; lra).
    lra.
Qed.

(** (31) and (34) keep the flow positive. *)
Lemma small_gains_inflow sigma gamma a :
  small_gains r f' f'' rho_cr sigma gamma a ->
  sigma * L * Rmin (rho_max - rho_star) rho_star + gamma * L ^ 2 / 2 * (rho_max - rho_star) < f rho_star.
Proof.
  intros [[? ?] [inflow _] [? _] _ damped]. pose proof (Rmin_r (rho_max - rho_star) rho_star).
  assert (0 < sigma * L) by nra. assert (0 < L * (rho_max - rho_star)) by nra. nra.
Qed.

Lemma small_gains_exist :
  rho_star < rho_cr -> exists sigma gamma a, small_gains r f' f'' rho_cr sigma gamma a.
Proof.
  intros subcritical. assert (0 < f rho_star) by (apply concave; bounds).
  assert (0 < f' rho_star) by (apply concave; lra).
  destruct (below_both (f rho_star / (rho_max + rho_star)) (f' rho_star / 2)) as (s & ? & inflow & ?);
    [apply Rdiv_lt_0_compat; lra | lra |].
  apply Rle_div_r in inflow; [| lra].
  pose proof (flat_at_critical _ _ _ _ _ concave) as flat.
  destruct (intermediate_value rho_star rho_cr f' s) as (rho & range & crossing);
    [lra | apply (slope_continuous concave); lra | lra |].
  assert (rho <> rho_star /\ rho <> rho_cr) as [] by (split; intros ->; lra).
  set (sigma := s / L). assert (0 < sigma) by now apply Rdiv_lt_0_compat.
  assert (sigma * L = s) by (unfold sigma; field; lra).
  destruct (below_both (gain_limit r f' f'' sigma (rho - rho_star)) sigma) as (g & ? & ?); [| easy |].
  { destruct (least_curvature_spec concave) as [curved _].
    pose proof (Rmax_l 0 (max_on (rho_star + (rho - rho_star)) rho_max (fun rho => - f' rho))).
    apply Rdiv_lt_0_compat; apply Rmult_lt_0_compat; [now apply Rmult_lt_0_compat | nra | lra..]. }
  exists sigma, (g / 2 / L), (rho - rho_star).
  assert (g / 2 / L * L = g / 2) by (field; lra).
  split; rewrite ?Rplus_minus; repeat split; try lra; [apply Rdiv_lt_0_compat; lra | nra].
Qed.
End Gains.
