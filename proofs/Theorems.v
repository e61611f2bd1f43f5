(** * The theorems

    The statements use only the terms of [Definitions.v] and of the libraries. They are about the
    partial differential equation (1) over the real numbers, and say nothing of any program.
    The general theorems come first. Those named [example_] and [audit_] are about fixed numbers. *)

From VslVerified Require Export Definitions.
From VslVerified Require Analysis.Residual Analysis.Tail Model.SpeedLimit
  FreeInlet.Stability FreeInlet.Iteration FixedInlet.Barrier FixedInlet.Gains FixedInlet.Iteration
  Corridor.Stability Corridor.OneSection
  Examples.LaneDrop Examples.PaperGains Examples.PaperControl Examples.AnyGains Examples.Audit.
Import Residual Tail SpeedLimit FreeInlet.Stability FreeInlet.Iteration Barrier Gains
  FixedInlet.Iteration OneSection LaneDrop PaperGains PaperControl AnyGains Audit.

(** ** The definitions mean what they say *)

(** For a continuous function, [max_on] and [min_on] are its greatest and least values. *)
Theorem extrema_are_attained a b (g : R -> R) (ordered : a <= b) (continuous : continuous_on (segment a b) g) :
  (exists z, a <= z <= b /\ max_on a b g = g z /\ forall x, a <= x <= b -> g x <= g z) /\
  (exists z, a <= z <= b /\ min_on a b g = g z /\ forall x, a <= x <= b -> g z <= g x).
Proof. split; [now apply max_on_attained | now apply min_on_attained]. Qed.

(** A derivative within a segment has only one value, also at the ends. Between the ends it is the
    library's derivative. *)
Theorem derivatives_are_standard a b (g : R -> R) (x slope : R) (proper : a < b) (inside : a <= x <= b) :
  (forall other, derivative_within (segment a b) g x slope -> derivative_within (segment a b) g x other ->
     slope = other) /\
  (a < x < b -> derivative_within (segment a b) g x slope <-> is_derive g x slope).
Proof.
  split; [intros other; now apply derivative_unique |].
  split; [now apply derivative_interior | apply derivative_of_is_derive].
Qed.

(** Assumption (H2) is a special case of a regular road, and so is any positive Lipschitz flux. *)
Theorem regular_roads r (long : 0 < road_length r) (target : densities r (set_point r)) :
  (forall f' f'' q_max rho_cr, concave_flux r f' f'' q_max rho_cr -> regular_road r) /\
  (forall constant, lipschitz_on (densities r) (flux r) constant ->
     (forall rho, densities r rho -> 0 < flux r rho) -> regular_road r).
Proof. split; intros; [eapply concave_regular | split]; eauto using lipschitz_continuous. Qed.

(** ** The free inlet *)

(** For a continuous positive flux and a continuous profile, the scalar equation has a solution.
    Any solution of it gives, through (25), the one classical solution of (1) with (16). *)
Theorem free_inlet_closed_form r k rho0
    (regular : regular_road r) (gain : free_gain r k) (admissible : profile r rho0) :
  (exists y, solves_ode (free_speed r k rho0) y) /\
  forall y, solves_ode (free_speed r k rho0) y ->
    unique_solution r (free_law r k) rho0 (fun t => free_form r rho0 (y t)).
Proof.
  split; [now apply free_ode_exists |]. intros y solves. split; [now apply free_form_solves |].
  intros other solution t x. now apply (free_solution_form regular gain solution).
Qed.

(** Theorem 3.1 for any continuous positive flux. A solution exists for all time and is unique. It
    is C1, is given by (25) and (26), keeps the density in (0, rho_max] and the control in (0, 1],
    and satisfies (17), with the positive rate that follows (30), and (18). *)
Theorem free_inlet_stabilizes r k rho0
    (regular : regular_road r) (gain : free_gain r k) (admissible : C1_profile r rho0) :
  let c := free_rate r k (min_on 0 (road_length r) rho0) in
  exists rho,
    unique_solution r (free_law r k) rho0 rho /\
    jointly_C1 nonnegative (positions r) rho /\
    (forall t x, 0 <= t -> positions r x ->
       rho t x = set_point r +
         (rho0 x - set_point r) * exp (- k * integral 0 t (fun s => bottleneck r k (rho s))) /\
       0 < rho t x <= max_density r) /\
    control_in_range r (free_law r k) rho /\
    0 < c /\ decays_at_rate r c rho0 rho /\
    control_tends_to_one r (free_law r k) rho.
Proof.
  pose proof (C1_profile_profile _ admissible) as continuous.
  destruct (free_well_posed r k rho0 regular gain continuous) as (rho & solution & unique).
  exists rho. split; [easy |]. split; [apply (free_solution_C1 regular gain solution), admissible |].
  split; [intros t x later on; split; [| now apply solution] |].
  { rewrite (free_integral_form regular gain solution), Ropp_mult_distr_l_reverse by easy.
    unfold free_density, free_form. ring. }
  split; [exact (free_control_in_range regular gain solution) |].
  split; [now apply free_rate_positive, lowest_density |].
  split; [now apply free_decay | exact (free_control_tends_to_one regular gain solution)].
Qed.

(** Theorem 3.1 as the paper states it. The paper takes the set point below delta, which is at
    most rho_max. To have values at most q_max, the rate of (30) is capped there. *)
Theorem theorem_3_1 r f' f'' q_max rho_cr k
    (concave : concave_flux r f' f'' q_max rho_cr) (long : 0 < road_length r)
    (target : 0 < set_point r < max_density r) (gain : free_gain r k) :
  exists c : R -> R,
    (forall s, densities r s -> 0 < c s <= q_max) /\
    (forall s s', densities r s -> densities r s' -> s <= s' -> c s <= c s') /\
    forall rho0, C1_profile r rho0 -> exists rho,
      unique_solution r (free_law r k) rho0 rho /\
      jointly_C1 nonnegative (positions r) rho /\
      decays_at_rate r (c (min_on 0 (road_length r) rho0)) rho0 rho /\
      control_tends_to_one r (free_law r k) rho.
Proof.
  assert (regular : regular_road r) by (apply (concave_regular concave); bounds).
  exists (fun s => Rmin (free_rate r k s) q_max). split; [| split].
  - intros s range. split; [apply Rmin_pos | apply Rmin_r]; [now apply free_rate_positive, range |].
    apply Rlt_le_trans with (flux r s); apply concave; bounds.
  - intros. apply Rle_min_compat_r, free_rate_monotone; auto; bounds.
  - intros rho0 admissible.
    destruct (free_inlet_stabilizes r k rho0) as (rho & ? & ? & _ & _ & _ & decay & ?); auto.
    exists rho. do 2 (split; [easy |]). split; [| easy].
    revert decay. apply slower_decay; [easy | now apply C1_profile_profile | apply Rmin_l].
Qed.

(** ** The fixed inlet *)

(** For a continuous positive flux and a continuous profile, the scalar equation has a solution,
    and every classical solution of (1) with (20) is (36). Conversely (36) is a classical solution
    as long as it never exceeds the maximal density. Nothing is asked of (14), (19) or (34). *)
Theorem fixed_inlet_closed_form r sigma gamma rho0
    (regular : regular_road r) (gains : 0 <= sigma /\ 0 < gamma) (admissible : profile r rho0) :
  (exists y, solves_ode (fixed_speed r gamma rho0) y) /\
  forall y, solves_ode (fixed_speed r gamma rho0) y ->
    let form := fun t => fixed_form r sigma rho0 t (y t) in
    (forall rho, classical_solution r (fixed_law r sigma gamma) rho0 rho ->
       forall t x, 0 <= t -> positions r x -> rho t x = form t x) /\
    ((forall t x, 0 <= t -> positions r x -> form t x <= max_density r) ->
       classical_solution r (fixed_law r sigma gamma) rho0 form).
Proof.
  destruct gains as [sign positive]. split; [now apply fixed_ode_exists, admissible |].
  intros y solves form. split; [| now apply fixed_form_solves].
  intros rho solution t x. now apply (fixed_solution_form regular positive solution).
Qed.

(** The density does stay in range if gamma L N <= sigma (rho_max - rho_star), where N is the
    initial deviation. That holds for every profile when the set point is at most rho_max / 2. *)
Theorem fixed_inlet_well_posed r sigma gamma rho0
    (regular : regular_road r) (gains : 0 < gamma /\ gamma * road_length r <= sigma)
    (admissible : profile r rho0)
    (headroom : set_point r <= max_density r / 2 \/
                gamma * road_length r * deviation r rho0 <= sigma * (max_density r - set_point r)) :
  exists rho, unique_solution r (fixed_law r sigma gamma) rho0 rho.
Proof.
  destruct gains as [positive damped]. apply fixed_well_posed; auto. destruct headroom as [low |]; [| easy].
  apply Rmult_le_compat; [pose proof (length_positive r regular); nra | | easy |].
  - now apply deviation_nonnegative, admissible.
  - now apply deviation_of_low_set_point.
Qed.

(** What holds of every solution under (34), inside X or not: it is C1 if the profile is, it
    satisfies (36) and (37), it keeps (14) and (13) if it starts at the set point at the inlet,
    and it satisfies (17), with rate sigma - gamma L, and (18). *)
Theorem fixed_inlet_converges r sigma gamma rho0 rho
    (regular : regular_road r) (gains : 0 < gamma /\ gamma * road_length r < sigma)
    (solution : classical_solution r (fixed_law r sigma gamma) rho0 rho) :
  let g := fun t => deviation r (rho t) in
  (C1_profile r rho0 -> jointly_C1 nonnegative (positions r) rho) /\
  (forall t x, 0 <= t -> positions r x ->
     rho t x = fixed_density r sigma gamma rho0 g t x /\ g t = fixed_map r sigma gamma rho0 g t) /\
  (rho0 0 = set_point r ->
     forall t, 0 <= t -> rho t 0 = set_point r /\ fixed_law r sigma gamma (rho t) 0 = 1) /\
  decays_at_rate r (sigma - gamma * road_length r) rho0 rho /\
  control_tends_to_one r (fixed_law r sigma gamma) rho.
Proof.
  destruct gains as [positive damped]. split; [intros []; now apply (fixed_solution_C1 regular solution) |].
  split; [split; [now apply fixed_integral_form | symmetry; now apply fixed_fixed_point] |].
  split; [intros; now apply (fixed_inlet_values regular solution) |].
  split; [now apply fixed_decay | now apply (fixed_control_tends_to_one regular positive solution)].
Qed.

(** The barrier condition applies from any time on, one position at a time. If the deviation is at
    most N at time t0 and u(t0, x) <= 1, then u(t, x) <= 1 ever after. *)
Theorem barrier_holds_onward r f' sigma gamma N rho0 rho t0 x
    (regular : regular_road r) (slope : derivative_on (densities r) (flux r) f')
    (gains : 0 < gamma /\ gamma * road_length r <= sigma) (barrier : barrier_condition r f' sigma gamma N)
    (solution : classical_solution r (fixed_law r sigma gamma) rho0 rho) (inlet : rho0 0 = set_point r)
    (time : 0 <= t0) (on_road : positions r x) (small : deviation r (rho t0) <= N)
    (feasible : fixed_law r sigma gamma (rho t0) x <= 1) :
  forall t, t0 <= t -> fixed_law r sigma gamma (rho t) x <= 1.
Proof. intros t later. destruct gains. eapply barrier_from with (t0 := t0); eauto. Qed.

(** The inequality behind the barrier condition is needed only along the trajectory at one
    position, and only while the road is away from equilibrium. This form suits small x. *)
Theorem barrier_holds_at_position r f' sigma gamma rho0 rho t0 t1 x
    (regular : regular_road r) (slope : derivative_on (densities r) (flux r) f')
    (gains : 0 < gamma /\ gamma * road_length r <= sigma)
    (solution : classical_solution r (fixed_law r sigma gamma) rho0 rho)
    (times : 0 <= t0 <= t1) (on_road : positions r x) (feasible : fixed_law r sigma gamma (rho t0) x <= 1)
    (pushed_back : forall t, t0 <= t < t1 -> 0 < deviation r (rho t) ->
       0 < sigma * tangent_gap r f' (rho t x) +
           gamma * x * deviation r (rho t) * (f' (rho t x) - (sigma + gamma * road_length r) * x / 2)) :
  fixed_law r sigma gamma (rho t1) x <= 1.
Proof. destruct gains. eapply barrier_at_position with (t0 := t0); eauto. Qed.

(** Theorem 3.2 under the barrier condition, for any differentiable positive flux. From a profile
    in X with deviation at most N, a solution exists for all time and is unique. It is C1, is given
    by (36) and (37), satisfies (13), (14), (17), (18) and (21), and stays in X. The barrier gives
    u <= 1; [headroom] gives rho <= rho_max, and [inflow] gives u > 0. *)
Theorem fixed_inlet_stabilizes r f' sigma gamma N rho0
    (regular : regular_road r) (slope : derivative_on (densities r) (flux r) f')
    (gains : 0 < gamma /\ gamma * road_length r < sigma) (barrier : barrier_condition r f' sigma gamma N)
    (headroom : gamma * road_length r * N <= sigma * (max_density r - set_point r))
    (inflow : sigma * road_length r * Rmin N (set_point r) + gamma * road_length r ^ 2 / 2 * N <
              flux r (set_point r))
    (in_X : state_space r sigma gamma rho0) (small : deviation r rho0 <= N) :
  exists rho, let g := fun t => deviation r (rho t) in
    unique_solution r (fixed_law r sigma gamma) rho0 rho /\
    jointly_C1 nonnegative (positions r) rho /\
    (forall t x, 0 <= t -> positions r x ->
       rho t x = fixed_density r sigma gamma rho0 g t x /\ g t = fixed_map r sigma gamma rho0 g t) /\
    (forall t, 0 <= t -> rho t 0 = set_point r /\ fixed_law r sigma gamma (rho t) 0 = 1) /\
    decays_at_rate r (sigma - gamma * road_length r) rho0 rho /\
    control_tends_to_one r (fixed_law r sigma gamma) rho /\
    control_in_range r (fixed_law r sigma gamma) rho /\
    forall t, 0 <= t -> state_space r sigma gamma (rho t).
Proof.
  pose proof gains as [positive damped%Rlt_le]. pose proof in_X as (admissible & inlet & _).
  destruct (fixed_inlet_well_posed r sigma gamma rho0) as (rho & solution & unique);
    auto using C1_profile_profile.
  { right. assert (0 < gamma * road_length r) by (pose proof (length_positive r regular); nra). nra. }
  destruct (fixed_inlet_converges r sigma gamma rho0 rho regular gains solution) as (? & ? & ? & ? & ?).
  pose proof (fun t => state_space_invariant regular positive damped slope solution N t barrier in_X small)
    as invariant.
  exists rho. split; [easy |]. do 5 (split; [now auto |]). split; [| easy]. intros t x later on. split.
  - now apply (fixed_control_positive regular positive solution N).
  - apply fixed_law_at_most_one; eauto using solution_profile. now apply invariant.
Qed.

(** Under (H2), conditions (31) to (34) imply the barrier condition for N = rho_max - rho_star,
    and gains that meet them exist for every set point below the critical density. *)
Theorem paper_gains_suffice r f' f'' q_max rho_cr
    (concave : concave_flux r f' f'' q_max rho_cr) (long : 0 < road_length r)
    (target : 0 < set_point r < rho_cr) :
  (forall sigma gamma a, small_gains r f' f'' rho_cr sigma gamma a ->
     barrier_condition r f' sigma gamma (max_density r - set_point r)) /\
  exists sigma gamma a, small_gains r f' f'' rho_cr sigma gamma a.
Proof. split; [now apply (small_gains_barrier concave) | now apply (small_gains_exist concave)]. Qed.

(** Theorem 3.2 for any gains that meet (31) to (34), with the invariance of X. *)
Theorem theorem_3_2_for_gains r f' f'' q_max rho_cr sigma gamma a rho0
    (concave : concave_flux r f' f'' q_max rho_cr) (long : 0 < road_length r)
    (target : 0 < set_point r < max_density r / 2) (gains : small_gains r f' f'' rho_cr sigma gamma a)
    (in_X : state_space r sigma gamma rho0) :
  exists rho,
    unique_solution r (fixed_law r sigma gamma) rho0 rho /\
    jointly_C1 nonnegative (positions r) rho /\
    (forall t, 0 <= t -> rho t 0 = set_point r /\ fixed_law r sigma gamma (rho t) 0 = 1) /\
    decays_at_rate r (sigma - gamma * road_length r) rho0 rho /\
    control_tends_to_one r (fixed_law r sigma gamma) rho /\
    control_in_range r (fixed_law r sigma gamma) rho /\
    forall t, 0 <= t -> state_space r sigma gamma (rho t).
Proof.
  assert (regular : regular_road r) by (apply (concave_regular concave); bounds).
  pose proof gains as [[? ?] _ _ _ damped].
  destruct (fixed_inlet_stabilizes r f' sigma gamma (max_density r - set_point r) rho0) as (rho & all);
    auto; [exact (concave_derivative concave) | | nra | | | exists rho; cbv zeta in all; tauto].
  - now apply (small_gains_barrier concave) with a.
  - now apply (small_gains_inflow concave) with a.
  - apply deviation_of_low_set_point, C1_profile_profile, in_X; [easy | lra].
Qed.

(** Theorem 3.2 as the paper states it, without its restriction of the set point to below delta. *)
Theorem theorem_3_2 r f' f'' q_max rho_cr
    (concave : concave_flux r f' f'' q_max rho_cr) (long : 0 < road_length r)
    (target : 0 < set_point r < Rmin rho_cr (max_density r / 2)) :
  exists sigma gamma c, 0 < sigma /\ 0 < gamma /\ 0 < c /\
    forall rho0, state_space r sigma gamma rho0 -> exists rho,
      unique_solution r (fixed_law r sigma gamma) rho0 rho /\
      jointly_C1 nonnegative (positions r) rho /\
      (forall t, 0 <= t -> rho t 0 = set_point r) /\
      decays_at_rate r c rho0 rho /\
      control_tends_to_one r (fixed_law r sigma gamma) rho /\
      control_in_range r (fixed_law r sigma gamma) rho.
Proof.
  generalize (Rmin_l rho_cr (max_density r / 2)) (Rmin_r rho_cr (max_density r / 2)). intros.
  destruct (small_gains_exist concave) as (sigma & gamma & a & gains); [lra.. |].
  exists sigma, gamma, (sigma - gamma * road_length r). do 3 (split; [destruct gains; lra |]).
  intros rho0 in_X. destruct (theorem_3_2_for_gains r f' f'' q_max rho_cr sigma gamma a rho0)
    as (rho & ? & ? & inlet & ? & ? & ? & _); auto; [lra |].
  exists rho. do 2 (split; [easy |]). split; [apply inlet | easy].
Qed.

(** ** Corridors: sections, corners and jumps

    These theorems are our extension of the paper. *)

(** For a function with jumps, [max_on] and [min_on] are the tightest bounds on its values, and they
    also bound its limits from the left. Its limits from the right are values. *)
Theorem extrema_include_one_sided_limits (w : R -> R) a b (pieces : piecewise_continuous w a b) :
  (forall x, a <= x <= b -> min_on a b w <= w x <= max_on a b w) /\
  (forall x limit, a < x <= b -> filterlim w (at_left x) (locally limit) -> min_on a b w <= limit <= max_on a b w) /\
  (forall low high, (forall x, a <= x <= b -> low <= w x <= high) -> low <= min_on a b w /\ max_on a b w <= high).
Proof.
  pose proof (piecewise_proper _ _ _ pieces). split; [| split].
  - intros x. apply extrema_bound_value, piecewise_bounded, pieces.
  - intros x limit. apply extrema_bound_left_limit, piecewise_bounded, pieces.
  - intros low high between. split; [apply infimum_greatest | apply supremum_least]; (lra || apply between).
Qed.

(** On one section the two laws are those of the paper, and the hypotheses for a road imply those for
    a corridor. *)
Theorem one_section_is_a_road r (regular : regular_road r) :
  let c := corridor_of r in
  corridor_free_law c = free_law r /\ corridor_fixed_law c = fixed_law r /\ corridor_deviation c = deviation r /\
  regular_corridor c /\ balanced c /\
  (forall k, corridor_free_gain c k <-> free_gain r k) /\
  (forall w, profile r w -> flowing_profile c w).
Proof.
  do 3 (split; [reflexivity |]). split; [now apply one_section_regular |]. split; [easy |].
  split; [now apply one_section_gain | now apply one_section_profile].
Qed.

(** Under either law, a classical solution solves the integral form. *)
Theorem classical_solutions_are_integral r rho0 rho (regular : regular_road r) :
  (forall k, free_gain r k -> classical_solution r (free_law r k) rho0 rho ->
     integral_solution (corridor_of r) (free_law r k) rho0 rho) /\
  (forall sigma gamma, 0 < gamma -> classical_solution r (fixed_law r sigma gamma) rho0 rho ->
     integral_solution (corridor_of r) (fixed_law r sigma gamma) rho0 rho).
Proof. split; intros; [now apply free_classical_is_integral | now apply fixed_classical_is_integral]. Qed.

(** The scalar equation has a solution. Any solution of it gives, through (25), the one solution of
    the integral form of (1) with (16). *)
Theorem corridor_free_closed_form c k rho0
    (regular : regular_corridor c) (gain : corridor_free_gain c k) (flowing : flowing_profile c rho0) :
  (exists y, solves_ode (corridor_free_speed c k rho0) y) /\
  forall y, solves_ode (corridor_free_speed c k rho0) y ->
    unique_integral_solution c (corridor_free_law c k) rho0 (fun t => corridor_free_form c rho0 (y t)).
Proof.
  destruct (flowing_profile_ranges _ flowing) as [ranges confined].
  exact (conj (corridor_free_ode_exists regular gain confined) (corridor_free_unique regular gain confined)).
Qed.

(** Theorem 3.1 on a corridor. The density stays between its initial value and the set point, and the
    control in (0, 1]. (17) holds at a positive rate. The flow tends to the least that a section carries
    at its set point, so (18) holds exactly when they all carry the same. *)
Theorem corridor_free_stabilizes c k rho0
    (regular : regular_corridor c) (gain : corridor_free_gain c k) (flowing : flowing_profile c rho0) :
  let law := corridor_free_law c k in
  let rho_star x := section_set_point (section_at c x) in
  let final_flow := min_on 0 (corridor_length c) (set_point_flow c) in
  exists rho,
    unique_integral_solution c law rho0 rho /\
    (forall t x, 0 <= t -> on_corridor c x ->
       Rmin (rho0 x) (rho_star x) <= rho t x <= Rmax (rho0 x) (rho_star x) /\
       0 < rho t x <= section_max_density (section_at c x) /\
       0 < law (rho t) x <= 1) /\
    0 < corridor_free_rate c k rho0 /\ corridor_decays c (corridor_free_rate c k rho0) rho0 rho /\
    control_tends_to c (fun x => final_flow / set_point_flow c x) law rho /\
    (control_tends_to c (fun _ => 1) law rho <-> balanced c).
Proof.
  destruct (flowing_profile_ranges _ flowing) as [ranges confined].
  destruct (corridor_free_closed_form c k rho0 regular gain flowing) as [[y solves] closed].
  pose proof (proj1 (closed y solves)) as solution. eexists. split; [exact (closed y solves) |]. split.
  { intros t x later on. split; [apply (corridor_free_density_range regular gain confined solution t x later on) |].
    split; [now apply solution | exact (corridor_free_control_range regular gain confined solution t x later on)]. }
  split; [apply (corridor_free_rate_bounds regular gain confined 0 (Rle_refl 0)) |].
  split; [exact (corridor_free_decay regular gain confined solution) |].
  exact (conj (corridor_free_limit regular gain confined solution) (corridor_free_limit_is_one regular gain confined solution)).
Qed.

(** Why the flux must be positive on the densities that occur: where it is zero at one position, as on
    an empty stretch or in a standstill, P is zero, and (16) stops all traffic. *)
Theorem standstill_stops_all_traffic c k w z
    (regular : regular_corridor c) (gain : corridor_free_gain c k) (pieces : piecewise_continuous w 0 (corridor_length c))
    (signs : forall x, on_corridor c x ->
       0 <= w x /\ 0 <= section_set_point (section_at c x) /\ 0 <= section_flux (section_at c x) (w x))
    (on : on_corridor c z) (stopped : section_flux (section_at c z) (w z) = 0) :
  corridor_bottleneck c k w = 0 /\ forall x, controlled_flow c (corridor_free_law c k) w x = 0.
Proof.
  pose proof (standstill_stops_traffic regular k w z gain pieces signs on stopped) as zero. split; [easy |].
  intros x. unfold controlled_flow, corridor_free_law, Rdiv. rewrite zero. ring.
Qed.

(** Under (20) the scalar equation has a solution, and every solution of the integral form is (36).
    If (36) stays in range with a positive flux, it is one. Nothing else is asked of the flux, and the
    profile need not start at the set point. *)
Theorem corridor_fixed_closed_form c sigma gamma rho0
    (regular : regular_corridor c) (gain : 0 < gamma) (pieces : piecewise_continuous rho0 0 (corridor_length c)) :
  let law := corridor_fixed_law c sigma gamma in
  (exists y, solves_ode (corridor_fixed_speed c gamma rho0) y) /\
  forall y, solves_ode (corridor_fixed_speed c gamma rho0) y ->
    let form t := corridor_fixed_form c sigma rho0 t (y t) in
    (forall rho, integral_solution c law rho0 rho -> forall t x, 0 <= t -> on_corridor c x -> rho t x = form t x) /\
    ((forall t x, 0 <= t -> on_corridor c x -> flows_at c x (form t x)) -> unique_integral_solution c law rho0 form).
Proof.
  split; [now apply corridor_fixed_ode_exists |]. intros y solves. split; [| now apply corridor_fixed_unique].
  intros rho solution t x. now apply (corridor_fixed_solution_form regular gain pieces solution).
Qed.

(** Under (34), a unique solution exists if in each section the flux is positive far enough above the
    set point. It has (17) with the rate sigma - gamma L. The flow tends to the inflow, so (18) holds
    exactly when all sections carry that at their set points. (21) is not claimed. *)
Theorem corridor_fixed_converges c sigma gamma rho0
    (regular : regular_corridor c) (gain : 0 < gamma) (damped : gamma * corridor_length c < sigma)
    (pieces : piecewise_continuous rho0 0 (corridor_length c))
    (room : forall s, In s (sections c) -> exists low high, flowing_range s low high /\
       gamma * corridor_length c * corridor_deviation c rho0 <= sigma * (high - section_set_point s) /\
       forall x, on_corridor c x -> section_at c x = s -> low <= rho0 x <= high) :
  let law := corridor_fixed_law c sigma gamma in
  exists rho,
    unique_integral_solution c law rho0 rho /\
    corridor_decays c (sigma - gamma * corridor_length c) rho0 rho /\
    control_tends_to c (fun x => set_point_flow c 0 / set_point_flow c x) law rho /\
    (control_tends_to c (fun _ => 1) law rho <-> balanced c) /\
    (rho0 0 = section_set_point (section_at c 0) -> forall t, 0 <= t -> rho t 0 = rho0 0 /\ law (rho t) 0 = 1).
Proof.
  destruct (corridor_fixed_ode_exists regular gain pieces) as [y solves].
  set (rho t := corridor_fixed_form c sigma rho0 t (y t)).
  assert (stays : forall x, on_corridor c x ->
            exists low high, flowing_range (section_at c x) low high /\ forall t, 0 <= t -> low <= rho t x <= high).
  { intros x on. destruct (room _ (section_at_listed x)) as (low & high & flowing & ? & ?). exists low, high.
    split; [easy |]. intros t later. apply (corridor_fixed_form_range regular gain); auto; [lra | apply flowing]. }
  assert (unique : unique_integral_solution c (corridor_fixed_law c sigma gamma) rho0 rho).
  { apply corridor_fixed_unique; try easy. intros t x later (low & high & flowing & inside)%stays.
    exact (range_flows (Build_ranged_section _ low high) x _ (conj eq_refl (conj flowing (inside t later)))). }
  pose proof (proj1 unique) as solution. exists rho. split; [easy |].
  split; [exact (corridor_fixed_decay regular gain solution) |].
  split; [exact (corridor_fixed_limit regular gain solution damped stays) |].
  split; [exact (corridor_fixed_limit_is_one regular gain solution damped stays) |].
  intros inlet t. rewrite inlet. exact (corridor_fixed_inlet_values regular gain solution t inlet).
Qed.

(** The speeds are what the residual check and the bounds beyond the windows ask for. *)
Theorem corridor_speeds_are_regular c rho0 (regular : regular_corridor c) :
  (forall k, corridor_free_gain c k -> flowing_profile c rho0 ->
     continuous_on nonnegative (corridor_free_speed c k rho0) /\
     forall y, 0 <= y -> 0 < corridor_free_rate c k rho0 <= corridor_free_speed c k rho0 y) /\
  (forall gamma, 0 < gamma -> piecewise_continuous rho0 0 (corridor_length c) ->
     lipschitz_on nonnegative (corridor_fixed_speed c gamma rho0) (gamma * corridor_length c) /\
     forall y, 0 <= corridor_fixed_speed c gamma rho0 y).
Proof.
  split.
  - intros k gain [ranges confined]%flowing_profile_ranges.
    exact (conj (corridor_free_speed_continuous regular gain confined) (corridor_free_rate_bounds regular gain confined)).
  - intros gamma gain pieces. split; [now apply corridor_fixed_speed_lipschitz | now apply corridor_fixed_speed_nonnegative].
Qed.

(** ** The Banach iteration *)

(** The map (27) is a contraction on a window short enough for the factor of (28) and (29). From
    any first guess, its iterates converge geometrically to the bottleneck flow of the solution,
    and the densities (25) that they stand for converge to the solution itself. *)
Theorem free_iteration_converges r k q_max lipschitz N T rho0 rho
    (regular : regular_road r) (gain : free_gain r k)
    (capacity : forall v, densities r v -> flux r v <= q_max)
    (flux_lipschitz : lipschitz_on (densities r) (flux r) lipschitz)
    (solution : classical_solution r (free_law r k) rho0 rho) (small : deviation r rho0 <= N)
    (window : 0 <= T) (short : free_factor r k q_max lipschitz N T < 1) :
  let G := free_map r k rho0 in
  let factor := free_factor r k q_max lipschitz N T in
  let limit := fun t => bottleneck r k (rho t) in
  contraction T G factor /\
  forall g n, signal T g ->
    distance T (Nat.iter n G g) limit <= factor ^ n * distance T g limit /\
    forall t x, 0 <= t <= T -> positions r x ->
      Rabs (free_density r k rho0 (Nat.iter n G g) t x - rho t x) <=
      k * T * N * (factor ^ n * distance T g limit).
Proof.
  intros G factor limit. pose proof (initial_profile solution) as admissible.
  assert (contracts : contraction T G factor) by now apply free_map_contraction.
  split; [easy |]. intros g n guess.
  destruct (free_fixed_point r k rho0 rho T regular gain solution) as [target fixed].
  destruct (iterates_converge T G factor limit g n contracts target fixed guess) as [iterate close].
  split; [easy |]. intros t x during on. rewrite (free_integral_form regular gain solution t x) by easy.
  eapply Rle_trans; [now apply free_density_close with (T := T) (N := N) |].
  apply Rmult_le_compat_l; [| easy].
  generalize (proj1 gain) (deviation_nonnegative regular _ (proj1 admissible)). intros.
  apply Rmult_le_pos; nra.
Qed.

(** Under (34) the map (38) is a contraction with the factor of (39), on a window of any length.
    Its iterates converge geometrically to the deviation of the solution, and the densities (36)
    that they stand for converge to the solution itself. *)
Theorem fixed_iteration_converges r sigma gamma T rho0 rho
    (regular : regular_road r) (gains : 0 < gamma /\ gamma * road_length r < sigma)
    (solution : classical_solution r (fixed_law r sigma gamma) rho0 rho) (window : 0 <= T) :
  let G := fixed_map r sigma gamma rho0 in
  let factor := gamma * road_length r / sigma in
  let limit := fun t => deviation r (rho t) in
  contraction T G factor /\
  forall g n, signal T g ->
    distance T (Nat.iter n G g) limit <= factor ^ n * distance T g limit /\
    forall t x, 0 <= t <= T -> positions r x ->
      Rabs (fixed_density r sigma gamma rho0 (Nat.iter n G g) t x - rho t x) <=
      factor * (factor ^ n * distance T g limit).
Proof.
  intros G factor limit. destruct gains as [positive damped], (initial_profile solution) as [continuous _].
  assert (contracts : contraction T G factor) by now apply fixed_map_contraction.
  split; [easy |]. intros g n guess. pose proof (deviation_signal r _ _ _ _ T regular solution) as target.
  destruct (iterates_converge T G factor limit g n contracts target) as [iterate close];
    [intros; now apply fixed_fixed_point | easy |].
  split; [easy |]. intros t x during on. rewrite (fixed_integral_form regular solution t x) by easy.
  eapply Rle_trans; [now apply fixed_density_close with (T := T) |].
  apply Rmult_le_compat_l; [apply contracts | easy].
Qed.

(** A solution, read from a later time on, is a solution from the profile at that time. So the two
    theorems above apply to each window in turn. *)
Theorem windows_can_follow r law rho0 rho t0 (solution : classical_solution r law rho0 rho) (time : 0 <= t0) :
  classical_solution r law (rho t0) (fun t => rho (t0 + t)).
Proof. exact (solution_restarts t0 solution time). Qed.

(** ** The residual check *)

(** Both speeds are continuous and nonnegative, as the theorems below require. The free-inlet speed
    is positive. The fixed-inlet speed has Lipschitz constant gamma L, and vanishes at c exactly
    when the profile is the straight line rho_star - c x. *)
Theorem speeds_are_regular r rho0 (regular : regular_road r) (admissible : profile r rho0) :
  (forall k, free_gain r k ->
     continuous_on nonnegative (free_speed r k rho0) /\ forall v, 0 <= v -> 0 < free_speed r k rho0 v) /\
  (forall gamma, 0 < gamma ->
     continuous_on nonnegative (fixed_speed r gamma rho0) /\
     (forall v, 0 <= fixed_speed r gamma rho0 v) /\
     lipschitz_on nonnegative (fixed_speed r gamma rho0) (gamma * road_length r) /\
     forall c, fixed_speed r gamma rho0 c = 0 <-> forall x, positions r x -> rho0 x = set_point r - c * x).
Proof.
  pose proof (proj1 admissible). split; intros.
  - auto using free_speed_continuous, free_speed_positive.
  - auto 6 using fixed_speed_continuous, fixed_speed_nonnegative, fixed_speed_lipschitz, fixed_speed_zero.
Qed.

(** The residual lemma. If the solution enters a valid window at time t0, it passes through each
    point of the path at a time known up to the two ratios, and leaves at some t1. Conversely, at
    each time from t0 to t1 it is on the path, at a parameter known up to the same ratios. *)
Theorem residual_lemma speed y w t0
    (continuous : continuous_on nonnegative speed) (forward : forall v, 0 <= v -> 0 <= speed v)
    (solves : solves_ode speed y) (valid : valid_window speed w) (time : 0 <= t0) (entry : y t0 = y_from w) :
  (forall s, -1 <= s <= 1 -> exists tau, y tau = path w s /\
     (s + 1) * stretch w / ratio_high w <= tau - t0 <= (s + 1) * stretch w / ratio_low w) /\
  exists t1, t0 < t1 /\ y t1 = y_to w /\
    2 * stretch w / ratio_high w <= t1 - t0 <= 2 * stretch w / ratio_low w /\
    forall t, t0 <= t <= t1 -> on_path w (t - t0) (y t).
Proof. split; [now apply (window_forward valid) | now apply (window_backward valid)]. Qed.

(** On the path of a valid window, the value stays between the window's ends and the speed is the
    shape times a number between the two ratios. *)
Theorem window_encloses speed w s (valid : valid_window speed w) (parameter : -1 <= s <= 1) :
  y_from w <= path w s <= y_to w /\
  ratio_low w * shape w s <= speed (path w s) <= ratio_high w * shape w s.
Proof. split; [now apply (path_range valid) | now apply speed_on_path]. Qed.

(** The residual lemma over a chain of windows that starts at 0. At every time the solution is on
    the path of one of them or past the last, and the uncertainties of the durations simply add. *)
Theorem residual_chain speed y windows t
    (continuous : continuous_on nonnegative speed) (forward : forall v, 0 <= v -> 0 <= speed v)
    (solves : solves_ode speed y) (valid : valid_chain speed 0 windows) (time : 0 <= t) :
  located y t 0 0 0 windows.
Proof. apply (chain_locates speed y t windows) with (t0 := 0); auto; try lra. apply solves. Qed.

(** Past the last window, a time d after t0: bounds on the speed give linear bounds on y, and a
    Lipschitz constant K gives exponential bounds on the speed and on y. *)
Theorem bounds_beyond_windows speed y t0 d
    (forward : forall v, 0 <= v -> 0 <= speed v) (solves : solves_ode speed y) (times : 0 <= t0 /\ 0 <= d) :
  (forall low high, (forall v, y t0 <= v -> low <= speed v <= high) ->
     low * d <= y (t0 + d) - y t0 <= high * d) /\
  (forall K, 0 < K -> lipschitz_on nonnegative speed K ->
     speed (y t0) * exp (- K * d) <= speed (y (t0 + d)) <= speed (y t0) * exp (K * d) /\
     speed (y t0) * (1 - exp (- K * d)) / K <= y (t0 + d) - y t0 <= speed (y t0) * (exp (K * d) - 1) / K).
Proof. split; intros; [now apply (tail_linear speed) | now apply tail_exponential]. Qed.

(** Under (20), once y is at least the steepest descent of the profile, the maximum stays at the
    outlet and the upper exponential bounds are exact. *)
Theorem exact_beyond_windows r gamma rho0 rho0' y t0 d
    (regular : regular_road r) (gain : 0 < gamma) (inlet : rho0 0 = set_point r)
    (slope : derivative_on (positions r) rho0 rho0') (solves : solves_ode (fixed_speed r gamma rho0) y)
    (times : 0 <= t0 /\ 0 <= d) (tilted : forall x, positions r x -> - rho0' x <= y t0) :
  let speed := fixed_speed r gamma rho0 in
  let K := gamma * road_length r in
  speed (y (t0 + d)) = speed (y t0) * exp (K * d) /\ y (t0 + d) - y t0 = speed (y t0) * (exp (K * d) - 1) / K.
Proof.
  pose proof (derivative_continuous _ _ _ slope). pose proof (length_positive r regular).
  apply tail_affine; try easy; [intros; now apply fixed_speed_nonnegative | nra |].
  intros v ahead. rewrite !(fixed_speed_at_outlet regular rho0 rho0'); auto; [ring |].
  intros x on. specialize (tilted x on). lra.
Qed.

(** ** Speed limits *)

(** Under (H1) the function g of (8) exists and is continuous, and no other ratio up to l_tilde
    gives the same flow. At densities up to delta, the unrestricted flow has ratio 1. *)
Theorem speed_limit_ratio_exists r F l_tilde delta (model : speed_limit_model r F l_tilde delta) :
  exists g : R -> R -> R,
    (forall rho q, densities r rho -> 0 < q <= F rho 1 -> 0 < g rho q <= l_tilde rho /\ F rho (g rho q) = q) /\
    (forall rho l, densities r rho -> 0 < l <= l_tilde rho -> g rho (F rho l) = l) /\
    continuous_on (fun p : R * R => densities r (fst p) /\ 0 < snd p <= F (fst p) 1)
      (fun p => g (fst p) (snd p)) /\
    forall rho, 0 < rho <= delta -> g rho (F rho 1) = 1.
Proof.
  exists (@ratio F l_tilde). split; [exact (ratio_spec model) |]. split; [exact (ratio_unique model) |].
  split; [exact (ratio_continuous model) |]. intros rho light. apply (ratio_unique model).
  - generalize (delta_in_range _ _ _ _ model). bounds.
  - rewrite (condition_6 _ _ _ _ model rho light). lra.
Qed.

(** ** Nothing is vacuous *)

(** Theorem 3.1 applied to the example of Section 5, whose profile is not the equilibrium. *)
Theorem example_theorem_3_1 :
  let law := free_law paper_road 0.3 in
  0 < deviation paper_road paper_profile /\
  exists rho c,
    unique_solution paper_road law paper_profile rho /\ jointly_C1 nonnegative (positions paper_road) rho /\
    0 < c /\ decays_at_rate paper_road c paper_profile rho /\ control_tends_to_one paper_road law rho.
Proof.
  split; [exact paper_profile_deviates |].
  destruct (theorem_3_1 _ _ _ _ _ 0.3 paper_concave) as (c & range & _ & solves);
    [on_paper_road; lra.. | exact paper_gain |].
  destruct (solves _ paper_profile_admissible) as (rho & ? & ? & ? & ?).
  exists rho, (c (min_on 0 1 paper_profile)). do 2 (split; [easy |]). split; [| easy].
  apply range, (lowest_density paper_regular), C1_profile_profile, paper_profile_admissible.
Qed.

(** Theorem 3.2 applied to a ramp on the same road, twice: with gamma = 0.00004, which meets (31)
    to (34), and with gamma = 0.034, which meets the barrier condition. *)
Theorem example_theorem_3_2 gamma (choice : gamma = 4e-5 \/ gamma = 0.034) :
  let law := fixed_law paper_road 0.12 gamma in
  deviation paper_road ramp_profile = 0.1 /\
  exists rho,
    unique_solution paper_road law ramp_profile rho /\
    decays_at_rate paper_road (0.12 - gamma * 1) ramp_profile rho /\
    control_tends_to_one paper_road law rho /\ control_in_range paper_road law rho /\
    forall t, 0 <= t -> state_space paper_road 0.12 gamma (rho t).
Proof.
  split; [exact ramp_deviation |]. pose proof (ramp_in_state_space gamma ltac:(lra)) as in_X.
  destruct choice as [-> | ->].
  - destruct paper_small_gains as [a gains].
    destruct (theorem_3_2_for_gains _ _ _ _ _ 0.12 4e-5 a ramp_profile paper_concave) as (rho & all);
      auto; [on_paper_road; lra.. | now exists rho].
  - destruct (fixed_inlet_stabilizes _ _ 0.12 0.034 0.9 ramp_profile paper_regular
                (concave_derivative paper_concave)) as (rho & all);
      auto using paper_barrier, paper_inflow; [rewrite ?ramp_deviation; on_paper_road; lra.. |].
    cbv zeta in all. now exists rho.
Qed.

(** Theorem 3.2 as the paper states it, on the same road. The gains that it supplies stabilize a
    profile that is not the equilibrium. *)
Theorem example_theorem_3_2_as_stated :
  exists sigma gamma c rho0 rho, let law := fixed_law paper_road sigma gamma in
    0 < sigma /\ 0 < gamma /\ 0 < c /\ 0 < deviation paper_road rho0 /\
    unique_solution paper_road law rho0 rho /\ decays_at_rate paper_road c rho0 rho /\
    control_tends_to_one paper_road law rho /\ control_in_range paper_road law rho.
Proof.
  destruct (theorem_3_2 _ _ _ _ _ paper_concave) as (sigma & gamma & c & ? & ? & ? & solves);
    [on_paper_road; rewrite ?Rmin_right; lra.. |].
  destruct (state_space_is_proper sigma gamma) as (rho0 & in_X & ?); [lra |].
  destruct (solves rho0 in_X) as (rho & ?). exists sigma, gamma, c, rho0, rho. cbv zeta. tauto.
Qed.

(** On the example of Section 5, with its own gains, both closed loops have a unique solution and
    both maps are contractions: (27) on a window of length 1, and (38) on any. *)
Theorem example_iterations :
  (exists factor, contraction 1 (free_map paper_road 0.3 paper_profile) factor) /\
  (exists rho, unique_solution paper_road (fixed_law paper_road 0.12 0.1) paper_profile rho) /\
  forall T, 0 <= T -> contraction T (fixed_map paper_road 0.12 0.1 paper_profile) (0.1 * 1 / 0.12).
Proof.
  pose proof (C1_profile_profile _ paper_profile_admissible) as admissible.
  destruct (free_well_posed _ _ _ paper_regular paper_gain admissible) as (free & free_solves & _).
  destruct (fixed_inlet_well_posed _ 0.12 0.1 paper_profile paper_regular) as (fixed & unique);
    [on_paper_road; lra | easy | on_paper_road; lra |].
  split; [eexists | split; [eauto | intros T window]].
  - apply (free_iteration_converges _ 0.3 (exp (- (1))) 1 (1.6 - 0.7) 1 _ free paper_regular paper_gain);
      auto using paper_lipschitz, paper_window_is_short; [intros; apply paper_concave; bounds | | lra].
    apply (deviation_of_low_set_point paper_regular); [on_paper_road; lra | easy].
  - apply (fixed_iteration_converges _ 0.12 0.1 T _ fixed paper_regular);
      [on_paper_road; lra | apply unique | easy].
Qed.

(** The residual lemma, applied to one window, encloses y for the profile of the audit below. *)
Theorem example_residual :
  let speed := fixed_speed paper_road 0.1 spike_profile in
  (exists w, valid_chain speed 0 [w]) /\ (exists y, solves_ode speed y) /\
  forall y, solves_ode speed y -> 0.1345 <= y 2.25 <= 0.1368.
Proof.
  split; [exists spike_window; simpl; auto using spike_window_valid | split; [| exact spike_progress]].
  apply (fixed_ode_exists paper_regular); [lra | exact spike_continuous].
Qed.

(** A member of family (7) satisfies (H1) on the road of Section 5, and extends its flux by (9). *)
Theorem example_speed_limit :
  speed_limit_model paper_road limited_flow (fun _ => 1) 1.6 /\
  forall rho, limited_flow rho 1 = flux paper_road rho.
Proof.
  split; [exact limited_flow_model |]. intros rho. unfold limited_flow.
  replace (1.5 - 1 / 2) with 1 by lra. now rewrite Rdiv_1, Rmult_1_r.
Qed.

(** So on that road each control in (0, 1] is realized by some speed limit ratio. *)
Theorem example_speed_limit_ratio rho u (density : 0 < rho <= 1.6) (control : 0 < u <= 1) :
  exists l, 0 < l <= 1 /\ limited_flow rho l = u * flux paper_road rho.
Proof.
  destruct example_speed_limit as [model extends], (speed_limit_ratio_exists _ _ _ _ model) as (g & inverts & _).
  eexists. apply (inverts rho _ density). rewrite extends.
  pose proof (flux_positive _ paper_regular rho density). nra.
Qed.

(** A queue at a lane drop, with triangular fluxes that vanish at their jam densities. Under (16) it
    dissolves with 0 < u <= 1, and before the drop a limit of 8/9 stays on for good. *)
Theorem example_lane_drop_free :
  let law := corridor_free_law lane_drop 0.003 in
  exists rho,
    unique_integral_solution lane_drop law queue_profile rho /\
    (forall t x, 0 <= t -> 0 <= x <= 5 -> 0 < law (rho t) x <= 1) /\
    (exists rate, 0 < rate /\ corridor_decays lane_drop rate queue_profile rho) /\
    control_tends_to lane_drop (piecewise (8 / 9) [(3.5, 1)]) law rho.
Proof.
  destruct (corridor_free_stabilizes _ _ _ lane_drop_regular lane_drop_gain queue_flowing)
    as (rho & unique & range & positive & decay & limit & _).
  exists rho. split; [easy |]. split; [apply range |]. split; [eauto |]. intros x on. specialize (limit x on).
  cbn [corridor_length lane_drop] in limit. rewrite lane_drop_least_flow, lane_drop_flows in limit.
  replace (piecewise _ _ x) with (4000 / if Rlt_dec x 3.5 then 4500 else 4000); [easy |]. simpl. destruct Rlt_dec; lra.
Qed.

(** Under (20) the same queue has a unique solution, though it does not start at the set point. The
    narrow section cannot carry the inflow at its set point, so there u tends to 9/8, and (21) fails. *)
Theorem example_lane_drop_fixed :
  let law := corridor_fixed_law lane_drop 1 0.1 in
  exists rho, unique_integral_solution lane_drop law queue_profile rho /\ is_lim (fun t => law (rho t) 4) p_infty (9 / 8).
Proof.
  destruct (corridor_fixed_converges lane_drop 1 0.1 queue_profile lane_drop_regular) as (rho & unique & _ & limit & _);
    [simpl; lra.. | apply queue_flowing | |].
  { intros s [? ?]%lane_drop_ranges. exists 30, 200. pose proof queue_deviation.
    split; [easy | split; [cbn [corridor_length lane_drop]; lra | auto using queue_range]]. }
  exists rho. split; [easy |]. replace (9 / 8) with (set_point_flow lane_drop 0 / set_point_flow lane_drop 4).
  - apply limit. split; simpl; lra.
  - rewrite !lane_drop_flows. do 2 destruct Rlt_dec; lra.
Qed.

(** ** The audit of Section 5 *)

(** For sigma = 0.12, (32) has a solution a, and the left side of (33) is then about 4.885e-5,
    against gamma L = 0.1. So the gains of the example do not meet (31) to (34). *)
Theorem audit_gains_violate_33 :
  (exists a, 0 < a < 0.3 /\ paper_slope (0.7 + a) = 0.12) /\
  (forall a, 0 < a < 0.3 -> paper_slope (0.7 + a) = 0.12 ->
     4.88e-5 < gain_limit paper_road paper_slope paper_curvature 0.12 a < 4.89e-5) /\
  concave_flux paper_road paper_slope paper_curvature (exp (- (1))) 1 /\
  forall a, ~ small_gains paper_road paper_slope paper_curvature 1 0.12 0.1 a.
Proof.
  split; [exact paper_offset_exists | split; [exact paper_gain_limit | split; [exact paper_concave |]]].
  intros a [_ _ crossing limit _]. pose proof (paper_gain_limit a). on_paper_road. lra.
Qed.

(** Even so, the example's own trajectory does all that Theorem 3.2 promises. Its profile is in X, it
    has a unique solution, and at every time that solution is in X and has 0 < u <= 1. It also
    satisfies (17) with rate 0.02, and (18). *)
Theorem audit_example_keeps_control_in_range :
  let law := fixed_law paper_road 0.12 0.1 in
  state_space paper_road 0.12 0.1 paper_profile /\
  (exists rho, unique_solution paper_road law paper_profile rho) /\
  forall rho, classical_solution paper_road law paper_profile rho ->
    (forall t x, 0 <= t -> 0 <= x <= 1 -> 0 < law (rho t) x <= 1) /\
    (forall t, 0 <= t -> state_space paper_road 0.12 0.1 (rho t)) /\
    decays_at_rate paper_road 0.02 paper_profile rho /\ control_tends_to_one paper_road law rho.
Proof.
  split; [exact paper_in_state_space | split; [apply example_iterations |]]. intros rho solution.
  split; [exact (paper_control_in_range rho solution) | split; [exact (paper_stays_in_state_space rho solution) |]].
  replace 0.02 with (0.12 - 0.1 * road_length paper_road) by (on_paper_road; lra).
  apply (fixed_inlet_converges _ 0.12 0.1 _ rho paper_regular ltac:(on_paper_road; lra) solution).
Qed.

(** With those gains X is not invariant. The spike profile lies in X and has a unique solution,
    which at t = 2.25 asks for a control above 1.004 at the outlet, and so is outside X. *)
Theorem audit_state_space_not_invariant :
  let law := fixed_law paper_road 0.12 0.1 in
  state_space paper_road 0.12 0.1 spike_profile /\
  (exists rho, unique_solution paper_road law spike_profile rho) /\
  forall rho, classical_solution paper_road law spike_profile rho ->
    1.004 < law (rho 2.25) 1 /\ ~ state_space paper_road 0.12 0.1 (rho 2.25).
Proof.
  split; [exact spike_in_state_space | split].
  - apply fixed_inlet_well_posed; auto using paper_regular, C1_profile_profile, spike_admissible;
      on_paper_road; lra.
  - intros rho solution. pose proof (spike_control rho solution). split; [easy |].
    intros (admissible%C1_profile_profile & _ & below).
    assert (outlet : positions paper_road 1) by (on_paper_road; lra).
    generalize (proj2 (fixed_law_at_most_one paper_regular _ 1 admissible outlet) (below 1 outlet)). lra.
Qed.
