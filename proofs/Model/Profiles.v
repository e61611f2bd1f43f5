(** * The excess and the deviation of a profile

    Both depend only on the values on the road, and both vary continuously in a continuous family
    of profiles. *)

From VslVerified Require Export Analysis.Integrals Analysis.Extrema.

Section Profiles.
Context {r : road}.
Hypothesis regular : regular_road r.
Notation L := (road_length r).
Notation rho_star := (set_point r).
Implicit Types w v : R -> R.

Let road_proper := length_positive r regular.

Lemma inlet_on_road : positions r 0.
Proof. bounds. Qed.

Lemma C1_profile_profile w : C1_profile r w -> profile r w.
Proof. intros [(w' & Dw & _) range]. exact (conj (derivative_continuous _ _ _ Dw) range). Qed.

Lemma excess_inlet w : excess r w 0 = 0.
Proof. apply integral_empty. Qed.

Lemma excess_equal w v x :
  (forall z, positions r z -> w z = v z) -> positions r x -> excess r w x = excess r v x.
Proof. intros same on. apply integral_equal; [bounds |]. intros. rewrite same; bounds. Qed.

Lemma excess_derivative w :
  continuous_on (positions r) w -> derivative_on (positions r) (excess r w) (fun x => w x - rho_star).
Proof.
  intros Cw. apply integral_derivative; [apply segment_interval | continuity_rules | apply inlet_on_road].
Qed.

Lemma excess_continuous w : continuous_on (positions r) w -> continuous_on (positions r) (excess r w).
Proof. intros Cw. exact (derivative_continuous _ _ _ (excess_derivative w Cw)). Qed.

Lemma excess_by_primitive w W x :
  continuous_on (positions r) w -> derivative_on (positions r) W (fun z => w z - rho_star) ->
  positions r x -> excess r w x = W x - W 0.
Proof.
  intros Cw DW on. apply (integral_by_primitive (positions r)); auto using inlet_on_road.
  - apply segment_interval.
  - continuity_rules.
  - bounds.
Qed.

Lemma excess_between w x low high :
  continuous_on (positions r) w -> positions r x -> low <= 0 <= high ->
  (forall z, positions r z -> low <= w z - rho_star <= high) -> L * low <= excess r w x <= L * high.
Proof.
  intros Cw on signs range.
  destruct (mean_value _ _ _ 0 x (excess_derivative w Cw)) as (c & ? & mean); [intros; bounds.. |].
  rewrite excess_inlet in mean. specialize (range c ltac:(bounds)). destruct on. nra.
Qed.

Lemma excess_affine w v a b x :
  continuous_on (positions r) w -> positions r x ->
  (forall z, positions r z -> v z = rho_star + a * (w z - rho_star) + b * z) ->
  excess r v x = a * excess r w x + b * x ^ 2 / 2.
Proof.
  intros Cw on form. rewrite (excess_equal _ _ x form on).
  rewrite (excess_by_primitive _ (fun z => a * excess r w z + b * z ^ 2 / 2));
    [rewrite excess_inlet; field | continuity_rules | | easy].
  intros z inside. pose proof (excess_derivative w Cw z inside). differentiate. field.
Qed.

Lemma excess_close w v x d :
  continuous_on (positions r) w -> continuous_on (positions r) v -> positions r x ->
  (forall z, positions r z -> Rabs (w z - v z) <= d) -> Rabs (excess r w x - excess r v x) <= L * d.
Proof.
  intros Cw Cv on close. apply Rle_trans with ((x - 0) * d).
  - apply (integral_close (positions r)); auto using inlet_on_road;
      [apply segment_interval | continuity_rules | continuity_rules | bounds |].
    intros z ?. specialize (close z ltac:(bounds)). abs_bounds.
  - specialize (close x on). apply Rmult_le_compat_r; abs_bounds.
Qed.

Lemma excess_jointly_continuous A rho :
  jointly_continuous A (positions r) rho ->
  jointly_continuous A (positions r) (fun t x => excess r (rho t) x).
Proof.
  intros Crho. apply (integral_jointly_continuous A 0 L (fun t x => rho t x - rho_star) road_proper).
  continuity_rules.
Qed.

Lemma deviation_equal w v : (forall z, positions r z -> w z = v z) -> deviation r w = deviation r v.
Proof. intros same. apply max_on_equal. intros. now rewrite same. Qed.

Lemma deviation_attained w :
  continuous_on (positions r) w -> exists z, positions r z /\ deviation r w = Rabs (w z - rho_star).
Proof.
  intros Cw. destruct (max_on_attained 0 L (fun x => Rabs (w x - rho_star))) as (z & ? & ? & _);
    [lra | continuity_rules | now exists z].
Qed.

Lemma deviation_upper w x :
  continuous_on (positions r) w -> positions r x -> Rabs (w x - rho_star) <= deviation r w.
Proof. intros Cw on. apply (max_on_upper 0 L (fun x => Rabs (w x - rho_star))); [continuity_rules | easy]. Qed.

Lemma deviation_least w bound :
  continuous_on (positions r) w -> (forall x, positions r x -> Rabs (w x - rho_star) <= bound) ->
  deviation r w <= bound.
Proof. intros Cw upper. destruct (deviation_attained w Cw) as (z & on & ->). auto. Qed.

Lemma deviation_nonnegative w : continuous_on (positions r) w -> 0 <= deviation r w.
Proof. intros Cw. destruct (deviation_attained w Cw) as (z & _ & ->). apply Rabs_pos. Qed.

Lemma deviation_in_range w :
  profile r w -> deviation r w <= Rmax rho_star (max_density r - rho_star).
Proof.
  intros [Cw range]. apply deviation_least; [easy |]. intros x on. specialize (range x on).
  unfold Rmax. destruct Rle_dec; abs_bounds.
Qed.

Lemma deviation_scaled w a :
  continuous_on (positions r) w -> 0 <= a ->
  deviation r (fun x => rho_star + a * (w x - rho_star)) = a * deviation r w.
Proof.
  intros Cw sign. unfold deviation. rewrite <- max_on_scale; [| lra | continuity_rules | easy].
  apply max_on_equal. intros. rewrite <- (Rabs_pos_eq a sign) at 2. rewrite <- Rabs_mult. f_equal. ring.
Qed.

Lemma deviation_continuous A rho :
  jointly_continuous A (positions r) rho -> continuous_on A (fun t => deviation r (rho t)).
Proof.
  intros Crho. apply (max_on_continuous A 0 L (fun t x => Rabs (rho t x - rho_star))); [lra |].
  continuity_rules.
Qed.
End Profiles.
