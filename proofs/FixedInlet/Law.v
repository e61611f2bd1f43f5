(** * The law (20) on a single profile

    The flow under the law is the left side of (19), so the flux drops out of the equation. The
    speed of the scalar equation is the rescaled deviation (37). It is Lipschitz, and it vanishes
    only if the initial profile is a straight line that falls from the set point. *)

From VslVerified Require Export Model.Solutions.

Section Law.
Context {r : road} {sigma gamma : R}.
Hypothesis regular : regular_road r.
Notation f := (flux r).
Notation L := (road_length r).
Notation rho_star := (set_point r).

(** (35). *)
Lemma fixed_flow_slope w :
  profile r w -> derivative_on (positions r) (fun z => fixed_law r sigma gamma w z * f (w z))
                   (fun x => sigma * (w x - rho_star) - gamma * x * deviation r w).
Proof.
  intros admissible x on. apply (derivative_equal _ (fixed_flow r sigma gamma w)); [exact on | |].
  - intros z inside. unfold fixed_law. field. now apply Rgt_not_eq, regular, admissible.
  - pose proof (excess_derivative regular w (proj1 admissible) x on).
    unfold fixed_flow. differentiate. field.
Qed.

Lemma fixed_flow_inlet w : fixed_flow r sigma gamma w 0 = f rho_star.
Proof. unfold fixed_flow. rewrite excess_inlet. field. Qed.

Lemma fixed_flow_equal w v x :
  (forall z, positions r z -> w z = v z) -> positions r x ->
  fixed_flow r sigma gamma w x = fixed_flow r sigma gamma v x.
Proof. intros same on. unfold fixed_flow. now rewrite (excess_equal w v), (deviation_equal w v). Qed.

Lemma fixed_law_at_most_one w x :
  profile r w -> positions r x ->
  fixed_law r sigma gamma w x <= 1 <-> fixed_flow r sigma gamma w x <= f (w x).
Proof. intros admissible on. symmetry. now apply Rdiv_le_1, regular, admissible. Qed.

Lemma fixed_law_positive w x N :
  0 <= sigma -> 0 <= gamma -> profile r w -> positions r x -> deviation r w <= N ->
  sigma * L * Rmin N rho_star + gamma * L ^ 2 / 2 * N < f rho_star -> 0 < fixed_law r sigma gamma w x.
Proof.
  intros ? ? [Cw range] on bounded inflow. apply Rdiv_lt_0_compat; [| now apply regular, range].
  pose proof (deviation_nonnegative regular w Cw). pose proof (set_point_in_range r regular).
  assert (L * - Rmin N rho_star <= excess r w x <= L * N).
  { apply excess_between; auto; [unfold Rmin; destruct Rle_dec; bounds |]. intros z inside.
    generalize (range z inside) (deviation_upper w z Cw inside). unfold Rmin.
    destruct Rle_dec; intros; abs_bounds. }
  assert (x ^ 2 * deviation r w <= L ^ 2 * N) by (destruct on; apply Rmult_le_compat; nra).
  unfold fixed_flow. nra.
Qed.

Variable rho0 : R -> R.
Hypothesis initial_continuous : continuous_on (positions r) rho0.

Lemma fixed_form_deviation t y :
  deviation r (fixed_form r sigma rho0 t y) =
  exp (- sigma * t) * max_on 0 L (fun z => Rabs (rho0 z - rho_star + z * y)).
Proof.
  rewrite <- max_on_scale; [| left; apply regular | continuity_rules | left; apply exp_pos].
  apply max_on_equal. intros z _. unfold fixed_form.
  rewrite <- (Rabs_pos_eq (exp _)) at 2 by (left; apply exp_pos). rewrite <- Rabs_mult. f_equal. ring.
Qed.

Lemma fixed_form_speed t y :
  gamma * deviation r (fixed_form r sigma rho0 t y) = exp (- sigma * t) * fixed_speed r gamma rho0 y.
Proof. rewrite fixed_form_deviation. unfold fixed_speed. ring. Qed.

Lemma tilted_max_close y y' :
  Rabs (max_on 0 L (fun z => Rabs (rho0 z - rho_star + z * y)) -
        max_on 0 L (fun z => Rabs (rho0 z - rho_star + z * y'))) <= L * Rabs (y - y').
Proof.
  apply max_on_close; [left; apply regular | continuity_rules.. |]. intros z on.
  eapply Rle_trans; [apply Rabs_triang_inv2 |]. replace (_ - _) with (z * (y - y')) by ring.
  rewrite Rabs_mult. apply Rmult_le_compat_r; abs_bounds.
Qed.

Hypothesis gamma_positive : 0 < gamma.

Lemma fixed_speed_lipschitz D : lipschitz_on D (fixed_speed r gamma rho0) (gamma * L).
Proof.
  intros y y' _ _. unfold fixed_speed.
  rewrite <- Rmult_minus_distr_l, Rabs_mult, (Rabs_pos_eq gamma), Rmult_assoc by lra.
  apply Rmult_le_compat_l; [lra | apply tilted_max_close].
Qed.

Lemma fixed_speed_continuous : continuous_on nonnegative (fixed_speed r gamma rho0).
Proof. eapply lipschitz_continuous, fixed_speed_lipschitz. Qed.

Lemma fixed_speed_lower y z :
  positions r z -> gamma * Rabs (rho0 z - rho_star + z * y) <= fixed_speed r gamma rho0 y.
Proof.
  intros on. apply Rmult_le_compat_l; [lra |].
  apply (max_on_upper 0 L (fun z => Rabs (rho0 z - rho_star + z * y))); [continuity_rules | easy].
Qed.

Lemma fixed_speed_upper y bound :
  (forall z, positions r z -> Rabs (rho0 z - rho_star + z * y) <= bound) ->
  fixed_speed r gamma rho0 y <= gamma * bound.
Proof.
  intros upper. apply Rmult_le_compat_l; [lra |].
  apply max_on_least; [left; apply regular | continuity_rules | exact upper].
Qed.

Lemma fixed_speed_nonnegative y : 0 <= fixed_speed r gamma rho0 y.
Proof.
  eapply Rle_trans, (fixed_speed_lower y 0 (inlet_on_road regular)).
  apply Rmult_le_pos; [lra | apply Rabs_pos].
Qed.

Lemma fixed_speed_growth y : 0 <= y -> fixed_speed r gamma rho0 y <= gamma * (deviation r rho0 + L * y).
Proof.
  intros sign. apply fixed_speed_upper. intros z on.
  pose proof (deviation_upper rho0 z initial_continuous on). destruct on. split_Rabs; nra.
Qed.

Lemma fixed_speed_zero c :
  fixed_speed r gamma rho0 c = 0 <-> forall z, positions r z -> rho0 z = rho_star - c * z.
Proof.
  split.
  - intros zero z on. pose proof (fixed_speed_lower c z on). split_Rabs; nra.
  - intros line. apply Rle_antisym; [| apply fixed_speed_nonnegative].
    rewrite <- (Rmult_0_r gamma). apply fixed_speed_upper. intros z on. rewrite line by easy. abs_bounds.
Qed.

(** Once the tilted profile rises along the whole road, its maximum is at the outlet. *)
Lemma fixed_speed_at_outlet rho0' y :
  rho0 0 = rho_star -> derivative_on (positions r) rho0 rho0' -> (forall x, positions r x -> - rho0' x <= y) ->
  fixed_speed r gamma rho0 y = gamma * (rho0 L - rho_star + L * y).
Proof.
  intros inlet D0 steep. pose proof (length_positive r regular).
  assert (rises : forall a b, 0 <= a -> a <= b <= L -> rho0 a + a * y <= rho0 b + b * y).
  { intros a b ? ?. destruct (mean_value _ _ _ a b D0) as (c & ? & ?); [intros; bounds.. |].
    specialize (steep c ltac:(bounds)). nra. }
  unfold fixed_speed. f_equal. rewrite (max_on_at _ _ _ L); [| lra |].
  - generalize (rises 0 L ltac:(lra) ltac:(lra)). intros. abs_bounds.
  - intros z on. generalize (rises 0 z ltac:(lra) on) (rises z L ltac:(lra) ltac:(lra)). intros. abs_bounds.
Qed.

(** On a falling line the solution approaches the zero of the speed and never reaches it. *)
Lemma fixed_ode_on_line c :
  0 <= c -> (forall z, positions r z -> rho0 z = rho_star - c * z) ->
  solves_ode (fixed_speed r gamma rho0) (fun t => c * (1 - exp (- (gamma * L) * t))).
Proof.
  intros sign line. pose proof (length_positive r regular).
  assert (fraction : forall t, 0 <= t -> 0 < exp (- (gamma * L) * t) <= 1).
  { intros t later. apply exp_fraction. assert (0 < gamma * L) by nra. nra. }
  split; [rewrite Rmult_0_r, exp_0; ring | split; intros t later; specialize (fraction t later)]; [nra |].
  differentiate. set (decay := exp _) in *. unfold fixed_speed.
  assert (value : forall z, 0 <= z <= L ->
            Rabs (rho0 z - rho_star + z * (c * (1 - decay))) = z * (c * decay)).
  { intros z on. rewrite line by easy. assert (0 <= z * (c * decay)) by (apply Rmult_le_pos; nra).
    abs_bounds. }
  rewrite (max_on_at _ _ _ L); [rewrite value by lra; ring | lra |].
  intros z on. rewrite !value by lra. apply Rmult_le_compat_r; nra.
Qed.
End Law.
