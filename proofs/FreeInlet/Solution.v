(** * Existence and uniqueness under the law (16)

    By (24), (rho - rho_star) exp(y) is constant in time for y = k times the integral of P. So
    classical solutions correspond exactly to solutions of the scalar equation, through (25). *)

From VslVerified Require Export FreeInlet.Law Analysis.ScalarOde.

Section Solution.
Context {r : road} {k : R}.
Hypothesis regular : regular_road r.
Hypothesis gain : free_gain r k.
Notation rho_star := (set_point r).
Context {rho0 : R -> R}.

Lemma free_ode_exists : profile r rho0 -> exists y, solves_ode (free_speed r k rho0) y.
Proof.
  intros admissible.
  (* The speed is bounded, being a continuous function of exp(-y) on [0, 1]. *)
  destruct (max_on_attained 0 1 (fun a => bottleneck r k (fun x => rho_star + a * (rho0 x - rho_star))))
    as (top & _ & _ & greatest); [lra | |].
  { apply (bottleneck_family regular gain); [destruct admissible; continuity_rules |].
    intros. now apply blend_in_range. }
  set (P := bottleneck r k (fun x => rho_star + top * (rho0 x - rho_star))) in greatest.
  apply ode_exists with (k * P); [now apply free_speed_continuous | now apply free_speed_positive |].
  intros y sign. pose proof (free_speed_positive regular gain rho0 admissible y sign).
  enough (free_speed r k rho0 y <= k * P) by nra. rewrite free_speed_bottleneck by easy.
  apply Rmult_le_compat_l; [left; apply gain |]. apply greatest. pose proof (exp_fraction (- y)). lra.
Qed.

Lemma free_form_solves y :
  profile r rho0 -> solves_ode (free_speed r k rho0) y ->
  classical_solution r (free_law r k) rho0 (fun t => free_form r rho0 (y t)).
Proof.
  intros admissible solves. pose proof (ode_continuous _ _ solves). destruct solves as (start & sign & Dy).
  apply (solution_from_rate (free_flow_slope regular gain)).
  - intros. unfold free_form. rewrite start, Ropp_0, exp_0. ring.
  - destruct admissible. unfold free_form. continuity_rules.
  - intros. apply free_form_in_range; auto.
  - intros x on t later. specialize (Dy t later). rewrite <- free_speed_bottleneck by easy.
    unfold free_form. differentiate. ring.
Qed.

Context {rho : R -> R -> R}.
Hypothesis solution : classical_solution r (free_law r k) rho0 rho.
Let admissible := initial_profile solution.

Lemma free_signal_continuous : continuous_on nonnegative (fun t => bottleneck r k (rho t)).
Proof. apply bottleneck_family; auto; apply solution. Qed.

Let exponent t := k * integral 0 t (fun s => bottleneck r k (rho s)).

Let exponent_derivative : derivative_on nonnegative exponent (fun t => k * bottleneck r k (rho t)).
Proof.
  intros t later. unfold exponent.
  pose proof (integral_derivative _ nonnegative_interval _ 0 free_signal_continuous (Rle_refl 0) t later).
  differentiate. ring.
Qed.

Let exponent_start : exponent 0 = 0.
Proof. unfold exponent. rewrite integral_empty. ring. Qed.

(** (25) and (26). *)
Lemma free_integral_form t x :
  0 <= t -> positions r x -> rho t x = free_density r k rho0 (fun s => bottleneck r k (rho s)) t x.
Proof.
  intros later on.
  assert (conserved : exp (exponent t) * (rho t x - rho_star) = exp (exponent 0) * (rho 0 x - rho_star)).
  { apply (constant_from_zero (fun t => exp (exponent t) * (rho t x - rho_star))); [| easy].
    intros s inside. pose proof (exponent_derivative s inside).
    pose proof (solution_rate regular (free_flow_slope regular gain) x solution on s inside).
    differentiate. ring. }
  rewrite exponent_start, exp_0, Rmult_1_l, (initial_condition _ _ _ _ solution x on) in conserved.
  unfold free_density, free_form. fold (exponent t).
  rewrite <- conserved, <- Rmult_assoc, exp_cancel; ring.
Qed.

Lemma free_solution_has_ode : exists y, solves_ode (free_speed r k rho0) y /\
  forall t x, 0 <= t -> positions r x -> rho t x = free_form r rho0 (y t) x.
Proof.
  exists exponent. split; [| exact free_integral_form]. split; [exact exponent_start | split].
  - intros t later. apply Rmult_le_pos; [left; apply gain |].
    apply (integral_nonnegative _ nonnegative_interval); [apply free_signal_continuous | bounds.. |].
    intros s inside. left. now apply bottleneck_positive, (solution_profile s solution).
  - intros t later. apply (derivative_value _ _ _ _ _ (exponent_derivative t later)).
    rewrite free_speed_bottleneck by easy. f_equal. apply bottleneck_equal.
    intros. now apply free_integral_form.
Qed.

Lemma free_solution_form y t x :
  solves_ode (free_speed r k rho0) y -> 0 <= t -> positions r x -> rho t x = free_form r rho0 (y t) x.
Proof.
  intros solves later on. destruct free_solution_has_ode as (own & own_solves & form).
  rewrite form by easy. f_equal.
  apply (ode_unique (free_speed r k rho0)); auto using free_speed_continuous, free_speed_positive.
Qed.

Lemma free_solution_C1 : C1_on (positions r) rho0 -> jointly_C1 nonnegative (positions r) rho.
Proof.
  intros smooth. pose proof free_signal_continuous.
  pose proof (derivative_continuous _ _ _ exponent_derivative).
  apply (affine_C1 rho0 rho (fun t => exp (- exponent t))
           (fun t => - k * bottleneck r k (rho t) * exp (- exponent t)) (fun _ => 0) (fun _ => 0) smooth).
  - intros t later. pose proof (exponent_derivative t later). differentiate. ring.
  - continuity_rules.
  - intros t _. apply derivative_const.
  - continuity_rules.
  - intros. rewrite free_integral_form by easy. unfold free_density, free_form, exponent. ring.
Qed.
End Solution.

Lemma free_well_posed r k rho0 :
  regular_road r -> free_gain r k -> profile r rho0 -> exists rho, unique_solution r (free_law r k) rho0 rho.
Proof.
  intros regular gain admissible. destruct (free_ode_exists regular gain admissible) as [y solves].
  exists (fun t => free_form r rho0 (y t)). split; [now apply free_form_solves |].
  intros other solution t x. now apply (free_solution_form regular gain solution).
Qed.
