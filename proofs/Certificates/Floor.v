(** * The flux near an empty road does not matter

    Intervals cannot show that a flux is positive all the way down to density zero. They need not:
    under both laws the density rises wherever it is below the set point, so no solution gets down
    to a level that is below both the set point and the initial profile. The road therefore has
    the same solutions as one whose flux is constant below that level. *)

From VslVerified Require Export Model.Solutions.

Definition floored (r : road) (m : R) : road :=
  {| flux := fun rho => flux r (Rmax m rho); max_density := max_density r; road_length := road_length r;
     set_point := set_point r |}.

Definition at_least (r : road) (m : R) (w : R -> R) : Prop := forall x, positions r x -> m <= w x.

Lemma floored_flux r m rho : m <= rho -> flux (floored r m) rho = flux r rho.
Proof. intros. simpl. now rewrite Rmax_right. Qed.

Lemma floored_regular r m :
  0 < road_length r -> 0 < m <= set_point r -> set_point r <= max_density r ->
  continuous_on (segment m (max_density r)) (flux r) -> (forall rho, m <= rho <= max_density r -> 0 < flux r rho) ->
  regular_road (floored r m).
Proof.
  intros long level target continuous positive.
  assert (range : forall rho, densities r rho -> m <= Rmax m rho <= max_density r).
  { intros rho ?. unfold Rmax. destruct Rle_dec; bounds. }
  split; simpl; [easy | unfold densities; simpl; lra | | intros; now apply positive, range].
  apply (continuous_on_comp _ _ _ _ continuous); [| exact range]. apply lipschitz_continuous with 1.
  intros x y _ _. unfold Rmax. do 2 destruct Rle_dec; abs_bounds.
Qed.

Section Above.
Context {r : road} {law : (R -> R) -> R -> R} {m : R}.
Hypothesis long : 0 < road_length r.
Hypothesis refills : forall w x slope, profile r w -> at_least r m w -> positions r x -> w x = m ->
  derivative_within (positions r) (fun z => law w z * flux r (w z)) x slope -> slope < 0.

Lemma stays_above rho0 rho t :
  classical_solution r law rho0 rho -> (forall x, positions r x -> m < rho0 x) -> 0 <= t -> at_least r m (rho t).
Proof.
  intros solution start later. set (least s := min_on 0 (road_length r) (rho s)).
  assert (continuous : continuous_on nonnegative least) by (apply min_on_continuous; [lra | apply solution]).
  rewrite continuous_on_iff in continuous.
  assert (lowest : forall s x, 0 <= s -> positions r x -> least s <= rho s x).
  { intros s x sign on. apply min_on_lower; [apply (solution_profile s solution sign) | easy]. }
  enough (m < least t) by (intros x on; specialize (lowest t x later on); lra).
  apply (real_induction 0 t (fun s => m < least s)); [| lra]. intros c [sign _] before.
  enough (above : m < least c).
  { destruct (continuous c sign (least c - m)) as (delta & ? & near); [lra |]. exists delta. split; [easy |].
    intros s ? _. specialize (near s ltac:(bounds) ltac:(abs_bounds)). abs_bounds. }
  destruct (min_on_attained 0 (road_length r) (rho c)) as (x & on & attained & _);
    [lra | apply (solution_profile c solution sign) |]. fold (least c) in attained.
  destruct sign as [sign | <-]; [| rewrite attained, (initial_condition _ _ _ _ solution) by easy; now apply start].
  assert (earlier : forall delta, 0 < delta -> exists s, 0 <= s < c /\ Rabs (s - c) < delta).
  { intros delta ?. destruct (below_both delta c) as (d & ?); [easy.. |]. exists (c - d / 2). abs_bounds. }
  destruct (Rtotal_order m (least c)) as [| [touches | below]]; [easy | exfalso..].
  - destruct (conservation_law _ _ _ _ solution c x ltac:(lra) on) as (rate & slope & rises & falls & balance).
    apply refills in falls; [| apply (solution_profile c solution); lra | | easy | lra].
    + destruct (rises rate ltac:(lra)) as (delta & (s & ? & ?)%earlier & near).
      specialize (near s ltac:(bounds) ltac:(lra) ltac:(easy)). specialize (before s ltac:(easy)).
      specialize (lowest s x ltac:(easy) on). set (quotient := _ / (s - c)) in near.
      assert (rho s x - rho c x = quotient * (s - c)) by (unfold quotient; field; lra).
      assert (0 < quotient) by abs_bounds. nra.
    + intros z ?. rewrite touches. apply lowest; [lra | easy].
  - destruct (continuous c ltac:(bounds) (m - least c)) as (delta & (s & ? & ?)%earlier & near); [lra |].
    specialize (near s ltac:(bounds) ltac:(easy)). specialize (before s ltac:(easy)). abs_bounds.
Qed.

End Above.

Section Transfer.
Context {r : road} {m : R} {law law' slope : (R -> R) -> R -> R} {rho0 : R -> R}.
Notation r' := (floored r m).
Hypothesis long : 0 < road_length r.
Hypothesis agree : forall w x, at_least r m w -> positions r x -> law w x = law' w x.
Hypothesis flow_slope : forall w, profile r w -> derivative_on (positions r) (fun z => law' w z * flux r' (w z)) (slope w).
Hypothesis refills : forall w x, profile r w -> positions r x -> w x = m -> slope w x < 0.
Hypothesis start : forall x, positions r x -> m < rho0 x.

Let same_slope w x value : at_least r m w -> positions r x ->
  derivative_within (positions r) (fun z => law w z * flux r (w z)) x value <->
  derivative_within (positions r) (fun z => law' w z * flux r' (w z)) x value.
Proof. intros above on. split; apply derivative_equal; try easy; intros; now rewrite agree, floored_flux by auto. Qed.

Let floored_refills w x value : profile r w -> positions r x -> w x = m ->
  derivative_within (positions r) (fun z => law' w z * flux r' (w z)) x value -> value < 0.
Proof.
  intros admissible on level given. rewrite (derivative_unique _ _ _ _ _ _ long on given (flow_slope w admissible x on)).
  now apply refills.
Qed.

Lemma solution_of_floored rho : classical_solution r' law' rho0 rho -> classical_solution r law rho0 rho.
Proof.
  intros solution. split; try apply solution. intros t x later on.
  destruct (conservation_law _ _ _ _ solution t x later on) as (rate & value & ? & ? & ?).
  exists rate, value. rewrite same_slope; [easy | | easy].
  apply (@stays_above r' law' m long) with rho0; eauto.
Qed.

Lemma floored_solution rho : classical_solution r law rho0 rho ->
  classical_solution r' law' rho0 rho /\ forall t, 0 <= t -> at_least r m (rho t).
Proof.
  intros solution. assert (above : forall t, 0 <= t -> at_least r m (rho t)).
  { intros t. apply (@stays_above r law m long) with rho0; try easy. intros w x value ? ? ? ?.
    rewrite same_slope by easy. now apply floored_refills. }
  split; [| easy]. split; try apply solution. intros t x later on.
  destruct (conservation_law _ _ _ _ solution t x later on) as (rate & value & ? & falls%same_slope & ?); eauto.
Qed.

End Transfer.

Lemma free_law_floored r m k w x : at_least r m w -> positions r x -> free_law r k w x = free_law (floored r m) k w x.
Proof.
  intros above on. unfold free_law. rewrite floored_flux by auto. f_equal.
  apply min_on_equal. intros z inside. now rewrite floored_flux by now apply above.
Qed.

Lemma fixed_law_floored r m sigma gamma w x :
  m <= set_point r -> at_least r m w -> positions r x ->
  fixed_law r sigma gamma w x = fixed_law (floored r m) sigma gamma w x.
Proof. intros level above on. unfold fixed_law, fixed_flow. now rewrite !floored_flux by auto. Qed.

Lemma integral_solution_of_floored r m law law' rho0 rho :
  (forall w x, at_least r m w -> positions r x -> law w x = law' w x) -> (forall t, 0 <= t -> at_least r m (rho t)) ->
  integral_solution (corridor_of (floored r m)) law' rho0 rho -> integral_solution (corridor_of r) law rho0 rho.
Proof.
  intros agree above [start pieces flows integrable balance].
  assert (same : forall t x s, 0 <= t -> positions r x -> Rmin 0 t < s < Rmax 0 t ->
            controlled_flow (corridor_of (floored r m)) law' (rho s) x = controlled_flow (corridor_of r) law (rho s) x).
  { intros t x s later on. rewrite Rmin_left by easy. intros [early%Rlt_le%above _].
    unfold controlled_flow. rewrite agree by easy. f_equal. now apply floored_flux, early. }
  split; [easy | easy | | |].
  - intros t x later on. destruct (flows t x later on) as [range positive]. split; [exact range |].
    change (0 < flux r (rho t x)). now rewrite <- (floored_flux r m) by now apply above.
  - intros t x later on. exact (ex_RInt_ext _ _ _ _ (fun s => same t x s later on) (integrable t x later on)).
  - intros t a b later ? ? outlet. rewrite balance by easy. simpl in outlet.
    f_equal; apply RInt_ext; intros s; apply same; bounds.
Qed.
