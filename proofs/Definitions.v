(** * The vocabulary of the theorems

    Every term that [Theorems.v] uses is defined here, and nothing is proved here.
    Equation numbers are those of the preprint of I. Karafyllis and M. Papageorgiou, "Feedback
    control of scalar conservation laws with application to density control in freeways by means
    of variable speed limits", Automatica 105 (2019), 228-236.

    Coq's functions are total, so a profile has values off the road and a flux has values above
    the maximal density. The theorems assume nothing about those values: continuity and
    derivatives are relative to a set, and therefore one-sided at its ends. *)

From Coq Require Export Reals List.
From Coquelicot Require Export Coquelicot.
Export ListNotations.
#[global] Open Scope R_scope.

(** ** Calculus on a set

    [continuous_on D g] is Coquelicot's: the restriction of [g] to [D] is continuous. *)

Definition segment (a b x : R) : Prop := a <= x <= b.
Definition nonnegative (t : R) : Prop := 0 <= t.

(** The difference quotient of [g] at [x], over points of [D], tends to [slope]. *)
Definition derivative_within (D : R -> Prop) (g : R -> R) (x slope : R) : Prop :=
  forall eps, 0 < eps -> exists delta, 0 < delta /\
    forall y, D y -> y <> x -> Rabs (y - x) < delta ->
      Rabs ((g y - g x) / (y - x) - slope) < eps.

Definition derivative_on (D : R -> Prop) (g g' : R -> R) : Prop :=
  forall x, D x -> derivative_within D g x (g' x).

Definition C1_on (D : R -> Prop) (g : R -> R) : Prop :=
  exists g', derivative_on D g g' /\ continuous_on D g'.

Definition lipschitz_on (D : R -> Prop) (g : R -> R) (constant : R) : Prop :=
  forall x y, D x -> D y -> Rabs (g x - g y) <= constant * Rabs (x - y).

(** Continuity on the product of [A] and [B], in both variables at once. *)
Definition jointly_continuous (A B : R -> Prop) (g : R -> R -> R) : Prop :=
  continuous_on (fun p : R * R => A (fst p) /\ B (snd p)) (fun p => g (fst p) (snd p)).

Definition jointly_C1 (A B : R -> Prop) (g : R -> R -> R) : Prop :=
  exists g_1 g_2,
    (forall x, B x -> derivative_on A (fun t => g t x) (fun t => g_1 t x)) /\
    (forall t, A t -> derivative_on B (g t) (g_2 t)) /\
    jointly_continuous A B g /\ jointly_continuous A B g_1 /\ jointly_continuous A B g_2.

(** The Riemann integral. *)
Definition integral (a b : R) (g : R -> R) : R := RInt g a b.

(** Supremum and infimum over [a, b]. A continuous function attains both ([extrema_are_attained]). *)
Definition max_on (a b : R) (g : R -> R) : R :=
  real (Lub_Rbar (fun v => exists z, segment a b z /\ v = g z)).
Definition min_on (a b : R) (g : R -> R) : R := - max_on a b (fun z => - g z).

(** The metric of C([0, T]). *)
Definition distance (T : R) (g h : R -> R) : R := max_on 0 T (fun t => Rabs (g t - h t)).

Record road := { flux : R -> R; max_density : R; road_length : R; set_point : R }.

Section Road.
Variable r : road.
Notation f := (flux r).
Notation rho_max := (max_density r).
Notation L := (road_length r).
Notation rho_star := (set_point r).

(** ** Roads and profiles *)

Definition positions : R -> Prop := segment 0 L.
Definition densities (rho : R) : Prop := 0 < rho <= rho_max.

(** All that the general theorems ask of a road. *)
Record regular_road : Prop := {
  length_positive : 0 < L;
  set_point_in_range : densities rho_star;
  flux_continuous : continuous_on densities f;
  flux_positive : forall rho, densities rho -> 0 < f rho }.

(** Assumption (H2), where [f'] and [f''] name the derivatives of [f]. *)
Record concave_flux (f' f'' : R -> R) (q_max rho_cr : R) : Prop := {
  first_derivative : derivative_on (segment 0 rho_max) f f';
  second_derivative : derivative_on (segment 0 rho_max) f' f'';
  second_derivative_continuous : continuous_on (segment 0 rho_max) f'';
  below_capacity : forall rho, 0 <= rho <= rho_max -> f rho <= q_max;
  critical_in_range : 0 < rho_cr < rho_max;
  rising_below_critical : forall rho, 0 <= rho < rho_cr -> 0 < f' rho;
  flat_at_critical : f' rho_cr = 0;
  strictly_concave : forall rho, 0 <= rho <= rho_max -> f'' rho < 0;
  empty_road_no_flow : f 0 = 0;
  occupied_road_flows : forall rho, densities rho -> 0 < f rho }.

(** The spaces C([0, L]; (0, rho_max]) and C1([0, L]; (0, rho_max]). *)
Definition profile (w : R -> R) : Prop :=
  continuous_on positions w /\ forall x, positions x -> densities (w x).
Definition C1_profile (w : R -> R) : Prop :=
  C1_on positions w /\ forall x, positions x -> densities (w x).

(** The sup norm of [w - rho_star], and the vehicles in excess of the set point on [0, x]. *)
Definition deviation (w : R -> R) : R := max_on 0 L (fun x => Rabs (w x - rho_star)).
Definition excess (w : R -> R) (x : R) : R := integral 0 x (fun s => w s - rho_star).

(** ** Classical solutions

    [rho] solves (1) on t >= 0, 0 <= x <= L under the feedback u(t, x) = [law (rho t) x] of (10).
    The equation holds at every point, boundary included. The derivatives are not asked to be
    continuous, which widens the class in which a solution is unique; that the solution is C1 is a
    conclusion of the theorems. *)
Record classical_solution (law : (R -> R) -> R -> R) (rho0 : R -> R) (rho : R -> R -> R) : Prop := {
  initial_condition : forall x, positions x -> rho 0 x = rho0 x;
  solution_continuous : jointly_continuous nonnegative positions rho;
  solution_in_range : forall t x, 0 <= t -> positions x -> densities (rho t x);
  conservation_law : forall t x, 0 <= t -> positions x -> exists rho_t flow_x,
    derivative_within nonnegative (fun s => rho s x) t rho_t /\
    derivative_within positions (fun z => law (rho t) z * f (rho t z)) x flow_x /\
    rho_t + flow_x = 0 }.

(** [rho] is a classical solution, and every other one equals it on t >= 0, 0 <= x <= L. *)
Definition unique_solution law rho0 rho : Prop :=
  classical_solution law rho0 rho /\
  forall other, classical_solution law rho0 other ->
    forall t x, 0 <= t -> positions x -> other t x = rho t x.

(** (17) with rate [c]. *)
Definition decays_at_rate (c : R) (rho0 : R -> R) (rho : R -> R -> R) : Prop :=
  forall t, 0 <= t -> deviation (rho t) <= exp (- c * t) * deviation rho0.

(** (18). *)
Definition control_tends_to_one (law : (R -> R) -> R -> R) (rho : R -> R -> R) : Prop :=
  forall x, positions x -> is_lim (fun t => law (rho t) x) p_infty 1.

(** (11) and (21). *)
Definition control_in_range (law : (R -> R) -> R -> R) (rho : R -> R -> R) : Prop :=
  forall t x, 0 <= t -> positions x -> 0 < law (rho t) x <= 1.

(** ** The free-inlet law *)

Definition free_gain (k : R) : Prop := 0 < k < 1 / (L * rho_star).

(** M of (15), P of (22), and the law (16). *)
Definition weight (k : R) (w : R -> R) (x : R) : R := 1 / (1 + k * excess w x).
Definition bottleneck (k : R) (w : R -> R) : R := min_on 0 L (fun z => f (w z) * weight k w z).
Definition free_law (k : R) (w : R -> R) (x : R) : R := bottleneck k w / (f (w x) * weight k w x).

(** The rate c(s) that follows (30). *)
Definition free_rate (k s : R) : R :=
  k * min_on (Rmin s rho_star) rho_max f / (1 + k * L * (rho_max - rho_star)).

(** ** The fixed-inlet law *)

(** The left side of (19), and the law (20). *)
Definition fixed_flow (sigma gamma : R) (w : R -> R) (x : R) : R :=
  f rho_star + sigma * excess w x - gamma * x ^ 2 / 2 * deviation w.
Definition fixed_law (sigma gamma : R) (w : R -> R) (x : R) : R :=
  fixed_flow sigma gamma w x / f (w x).

(** The set X: C1 profiles that meet (14) and (19). *)
Definition state_space (sigma gamma : R) (w : R -> R) : Prop :=
  C1_profile w /\ w 0 = rho_star /\ forall x, positions x -> fixed_flow sigma gamma w x <= f (w x).

(** The left side of (44). *)
Definition tangent_gap (f' : R -> R) (rho : R) : R :=
  f rho - f rho_star - f' rho * (rho - rho_star).

(** Our replacement for (32) and (33), for deviations up to [N]. *)
Definition barrier_condition (f' : R -> R) (sigma gamma N : R) : Prop :=
  forall rho, densities rho -> Rabs (rho - rho_star) <= N ->
    0 <= tangent_gap f' rho /\
    0 < sigma * tangent_gap f' rho + gamma * L * N * (f' rho - (sigma + gamma * L) * L / 2).

(** The left side of (33). *)
Definition gain_limit (f' f'' : R -> R) (sigma a : R) : R :=
  let Q := min_on 0 rho_max (fun rho => - f'' rho) in
  let q := Rmax 0 (max_on (rho_star + a) rho_max (fun rho => - f' rho)) in
  sigma * Q * a ^ 2 / (2 * (q + sigma * L) * (rho_max - rho_star)).

(** Conditions (31) to (34). *)
Record small_gains (f' f'' : R -> R) (rho_cr sigma gamma a : R) : Prop := {
  gains_positive : 0 < sigma /\ 0 < gamma;
  condition_31 : f rho_star > sigma * L / 2 * (rho_max + rho_star) /\ f' rho_star > sigma * L;
  condition_32 : 0 < a < rho_cr - rho_star /\ f' (rho_star + a) = sigma * L;
  condition_33 : gain_limit f' f'' sigma a > gamma * L;
  condition_34 : sigma > gamma * L }.

(** ** Closed forms

    Each closed loop reduces to one equation y' = speed(y). Nothing above refers to this part. *)

Definition solves_ode (speed y : R -> R) : Prop :=
  y 0 = 0 /\ (forall t, 0 <= t -> 0 <= y t) /\ derivative_on nonnegative y (fun t => speed (y t)).

(** (25), where y is k times the integral of g. *)
Definition free_form (rho0 : R -> R) (y x : R) : R := rho_star + exp (- y) * (rho0 x - rho_star).
Definition free_speed (k : R) (rho0 : R -> R) (y : R) : R :=
  k * min_on 0 L (fun z => f (free_form rho0 y z) / (1 + k * exp (- y) * excess rho0 z)).

(** (36), where y is gamma times the integral of exp(sigma s) g(s). *)
Definition fixed_form (sigma : R) (rho0 : R -> R) (t y x : R) : R :=
  rho_star + exp (- sigma * t) * (rho0 x - rho_star + x * y).
Definition fixed_speed (gamma : R) (rho0 : R -> R) (y : R) : R :=
  gamma * max_on 0 L (fun z => Rabs (rho0 z - rho_star + z * y)).

(** ** The Banach iteration *)

(** The space C([0, T]; [0, +oo)). *)
Definition signal (T : R) (g : R -> R) : Prop :=
  continuous_on (segment 0 T) g /\ forall t, 0 <= t <= T -> 0 <= g t.

(** [G] maps that space to itself and multiplies distances by at most [factor], which is below 1. *)
Definition contraction (T : R) (G : (R -> R) -> R -> R) (factor : R) : Prop :=
  0 <= factor < 1 /\
  (forall g, signal T g -> signal T (G g)) /\
  forall g h, signal T g -> signal T h -> distance T (G g) (G h) <= factor * distance T g h.

(** The density (25) that a signal [g] stands for, and the map (27). *)
Definition free_density (k : R) (rho0 g : R -> R) (t : R) : R -> R :=
  free_form rho0 (k * integral 0 t g).
Definition free_map (k : R) (rho0 g : R -> R) (t : R) : R := bottleneck k (free_density k rho0 g t).

(** The factor that (28) and (29) give on a window of length [T], for deviations up to [N]. *)
Definition free_factor (k q_max lipschitz N T : R) : R :=
  (q_max * k * L + lipschitz) / (1 - k * L * rho_star) ^ 2 * k * T * N.

(** The density (36) that a signal [g] stands for, and the map (38). *)
Definition fixed_density (sigma gamma : R) (rho0 g : R -> R) (t : R) : R -> R :=
  fixed_form sigma rho0 t (gamma * integral 0 t (fun s => exp (sigma * s) * g s)).
Definition fixed_map (sigma gamma : R) (rho0 g : R -> R) (t : R) : R :=
  exp (- sigma * t) * max_on 0 L (fun x =>
    Rabs (rho0 x - rho_star + gamma * x * integral 0 t (fun s => exp (sigma * s) * g s))).

(** ** Speed limits *)

(** Assumption (H1) on the flow F(rho, l) of (2), with two standing facts about F. *)
Record speed_limit_model (F : R -> R -> R) (l_tilde : R -> R) (delta : R) : Prop := {
  flow_continuous : jointly_continuous densities (segment 0 1) F;
  no_speed_no_flow : forall rho, densities rho -> F rho 0 = 0;
  threshold_continuous : continuous_on densities l_tilde;
  threshold_in_range : forall rho, densities rho -> 0 < l_tilde rho <= 1;
  delta_in_range : densities delta;
  condition_4 : forall rho l, densities rho -> 0 < l < l_tilde rho ->
    exists slope, 0 < slope /\ derivative_within (segment 0 1) (F rho) l slope;
  condition_5 : forall rho, densities rho -> F rho (l_tilde rho) = F rho 1;
  condition_6 : forall rho, 0 < rho <= delta -> l_tilde rho = 1 }.

End Road.

(** ** Corridors: sections, corners and jumps

    This part is our extension. The paper has one flux and one set point for the whole road, and
    a C1 profile. A corridor is a road made of sections, and its profiles may jump. *)

(** [first], and then each later value from its start on. A position on a jump belongs to the piece
    that starts there. *)
Fixpoint piecewise {A : Type} (first : A) (later : list (R * A)) (x : R) : A :=
  match later with
  | [] => first
  | (start, next) :: rest => if Rlt_dec x start then first else piecewise next rest x
  end.

(** [w] has finitely many jumps, all strictly between [a] and [b]. At each it has a limit from the
    left, and is continuous from the right. The supremum [max_on] and the infimum [min_on] of such
    a function take in both one-sided limits ([extrema_include_one_sided_limits]). *)
Inductive piecewise_continuous (w : R -> R) : R -> R -> Prop :=
| one_piece a b :
    a < b -> continuous_on (segment a b) w -> piecewise_continuous w a b
| another_piece a jump b (g : R -> R) :
    a < jump -> continuous_on (segment a jump) g -> (forall x, a <= x < jump -> w x = g x) ->
    piecewise_continuous w jump b -> piecewise_continuous w a b.

Record section := { section_flux : R -> R; section_max_density : R; section_set_point : R }.

(** Each later section comes with the position at which it starts. *)
Record corridor := { corridor_length : R; first_section : section; later_sections : list (R * section) }.

(** A road of the paper is a corridor with one section. *)
Definition corridor_of (r : road) : corridor := {|
  corridor_length := road_length r;
  first_section := {| section_flux := flux r; section_max_density := max_density r; section_set_point := set_point r |};
  later_sections := [] |}.

(** The densities from [low] to [high] are possible in section [s] and include its set point. On
    them its flux is continuous and positive. It may have corners, and be anything elsewhere. *)
Record flowing_range (s : section) (low high : R) : Prop := {
  range_possible : 0 < low /\ high <= section_max_density s;
  range_has_set_point : low <= section_set_point s <= high;
  range_continuous : continuous_on (segment low high) (section_flux s);
  range_positive : forall rho, low <= rho <= high -> 0 < section_flux s rho }.

Section Corridor.
Variable c : corridor.

Definition sections : list section := first_section c :: map snd (later_sections c).
Definition section_at : R -> section := piecewise (first_section c) (later_sections c).

Notation L := (corridor_length c).
Notation f x := (section_flux (section_at x)).
Notation rho_max x := (section_max_density (section_at x)).
Notation rho_star x := (section_set_point (section_at x)).

Definition on_corridor : R -> Prop := segment 0 L.

Record regular_corridor : Prop := {
  corridor_length_positive : 0 < L;
  starts_before_outlet : forall start s, In (start, s) (later_sections c) -> start < L }.

(** An initial profile. In each section the flux has to be positive only from the lowest to the
    highest of the initial densities and the set point. *)
Definition flowing_profile (w : R -> R) : Prop :=
  piecewise_continuous w 0 L /\
  forall s, In s sections -> exists low high, flowing_range s low high /\
    forall x, on_corridor x -> section_at x = s -> low <= w x <= high.

(** At position [x], the density [rho] is in range and has a positive flux, by which both laws divide. *)
Definition flows_at (x rho : R) : Prop := 0 < rho <= rho_max x /\ 0 < f x rho.

(** The flow u f(rho) of (1) at position [x], when the profile is [w]. *)
Definition controlled_flow (law : (R -> R) -> R -> R) (w : R -> R) (x : R) : R := law w x * f x (w x).

(** [rho] solves the integral form of (1) under the feedback u(t, x) = [law (rho t) x]: by any time,
    any stretch has gained the vehicles that came in, less those that went out. No continuity in
    time is asked, and jumps may appear, move and vanish. That they stay put is a conclusion. *)
Record integral_solution (law : (R -> R) -> R -> R) (rho0 : R -> R) (rho : R -> R -> R) : Prop := {
  starts_from : forall x, on_corridor x -> rho 0 x = rho0 x;
  solution_piecewise : forall t, 0 <= t -> piecewise_continuous (rho t) 0 L;
  solution_flows : forall t x, 0 <= t -> on_corridor x -> flows_at x (rho t x);
  flow_integrable : forall t x, 0 <= t -> on_corridor x -> ex_RInt (fun s => controlled_flow law (rho s) x) 0 t;
  vehicles_conserved : forall t a b, 0 <= t -> 0 <= a -> a <= b -> b <= L ->
    integral a b (rho t) - integral a b rho0 =
    integral 0 t (fun s => controlled_flow law (rho s) a) - integral 0 t (fun s => controlled_flow law (rho s) b) }.

(** [rho] is such a solution, and every other one equals it on t >= 0, 0 <= x <= L. *)
Definition unique_integral_solution law rho0 rho : Prop :=
  integral_solution law rho0 rho /\
  forall other, integral_solution law rho0 other ->
    forall t x, 0 <= t -> on_corridor x -> other t x = rho t x.

(** What follows repeats the definitions for a road, with the flux and the set point of the section
    at each position. For one section they are the same ([one_section_is_a_road]). *)

Definition corridor_deviation (w : R -> R) : R := max_on 0 L (fun x => Rabs (w x - rho_star x)).
Definition corridor_excess (w : R -> R) (x : R) : R := integral 0 x (fun s => w s - rho_star s).

(** (15), (22) and (16). *)
Definition corridor_free_gain (k : R) : Prop := 0 < k /\ k * integral 0 L (fun x => rho_star x) < 1.
Definition corridor_weight (k : R) (w : R -> R) (x : R) : R := 1 / (1 + k * corridor_excess w x).
Definition corridor_bottleneck (k : R) (w : R -> R) : R := min_on 0 L (fun z => f z (w z) * corridor_weight k w z).
Definition corridor_free_law (k : R) (w : R -> R) (x : R) : R :=
  corridor_bottleneck k w / (f x (w x) * corridor_weight k w x).

(** (19) and (20). The inflow is the first section's flow at its set point. *)
Definition set_point_flow (x : R) : R := f x (rho_star x).
Definition corridor_fixed_flow (sigma gamma : R) (w : R -> R) (x : R) : R :=
  set_point_flow 0 + sigma * corridor_excess w x - gamma * x ^ 2 / 2 * corridor_deviation w.
Definition corridor_fixed_law (sigma gamma : R) (w : R -> R) (x : R) : R :=
  corridor_fixed_flow sigma gamma w x / f x (w x).

(** (17) with the given rate. *)
Definition corridor_decays (rate : R) (rho0 : R -> R) (rho : R -> R -> R) : Prop :=
  forall t, 0 <= t -> corridor_deviation (rho t) <= exp (- rate * t) * corridor_deviation rho0.

(** The rate of (30), taken over the densities and the excesses that occur. *)
Definition least_flow (rho0 : R -> R) : R :=
  min_on 0 L (fun x => min_on (Rmin (rho0 x) (rho_star x)) (Rmax (rho0 x) (rho_star x)) (f x)).
Definition corridor_free_rate (k : R) (rho0 : R -> R) : R :=
  k * least_flow rho0 / (1 + k * max_on 0 L (corridor_excess rho0)).

(** At each position x, u(t, x) tends to [limit x]. (18) is the case where that is 1. *)
Definition control_tends_to (limit : R -> R) (law : (R -> R) -> R -> R) (rho : R -> R -> R) : Prop :=
  forall x, on_corridor x -> is_lim (fun t => law (rho t) x) p_infty (limit x).

(** All sections carry the same flow at their set points. *)
Definition balanced : Prop := forall x z, on_corridor x -> on_corridor z -> set_point_flow x = set_point_flow z.

(** The closed forms (25) and (36), and the speeds of their y. Nothing above refers to them. *)
Definition corridor_free_form (rho0 : R -> R) (y x : R) : R := rho_star x + exp (- y) * (rho0 x - rho_star x).
Definition corridor_free_speed (k : R) (rho0 : R -> R) (y : R) : R :=
  k * min_on 0 L (fun z => f z (corridor_free_form rho0 y z) / (1 + k * exp (- y) * corridor_excess rho0 z)).
Definition corridor_fixed_form (sigma : R) (rho0 : R -> R) (t y x : R) : R :=
  rho_star x + exp (- sigma * t) * (rho0 x - rho_star x + x * y).
Definition corridor_fixed_speed (gamma : R) (rho0 : R -> R) (y : R) : R :=
  gamma * max_on 0 L (fun z => Rabs (rho0 z - rho_star z + z * y)).

End Corridor.

(** ** The residual check

    A window claims that the solution runs from [y_from] to [y_to] at a speed proportional to
    [shape s], for s in [-1, 1], and that the true speed over [shape s] is between the two ratios. *)

Record window := { y_from : R; y_to : R; shape : R -> R; ratio_low : R; ratio_high : R }.

Definition stretch (w : window) : R := (y_to w - y_from w) / integral (-1) 1 (shape w).
Definition path (w : window) (s : R) : R := y_from w + stretch w * integral (-1) s (shape w).

Record valid_window (speed : R -> R) (w : window) : Prop := {
  window_advances : y_from w < y_to w;
  shape_continuous : continuous_on (segment (-1) 1) (shape w);
  shape_positive : forall s, -1 <= s <= 1 -> 0 < shape w s;
  ratio_positive : 0 < ratio_low w;
  residual_bound : forall s, -1 <= s <= 1 ->
    ratio_low w <= speed (path w s) / shape w s <= ratio_high w }.

(** Valid windows, of which the first starts at [y0] and each other where the last one ended. *)
Fixpoint valid_chain (speed : R -> R) (y0 : R) (windows : list window) : Prop :=
  match windows with
  | [] => True
  | w :: rest => y_from w = y0 /\ valid_window speed w /\ valid_chain speed (y_to w) rest
  end.

(** [value] is on the part of the path that can be reached a time [d] after entering the window. *)
Definition on_path (w : window) (d value : R) : Prop :=
  exists s, -1 <= s <= 1 /\ value = path w s /\
    d * ratio_low w / stretch w <= s + 1 <= d * ratio_high w / stretch w.

(** At time [t], [y] is inside one of the windows or past them all. The first window starts at
    [y0], at some time between [early] and [late]; each window adds its duration to those bounds. *)
Fixpoint located (y : R -> R) (t y0 early late : R) (windows : list window) : Prop :=
  match windows with
  | [] => exists t0, early <= t0 <= late /\ 0 <= t0 <= t /\ y t0 = y0
  | w :: rest =>
    (exists t0, early <= t0 <= late /\ on_path w (t - t0) (y t)) \/
    located y t (y_to w) (early + 2 * stretch w / ratio_high w) (late + 2 * stretch w / ratio_low w) rest
  end.

(** ** Examples *)

(** The road and the initial profile of Section 5, and the two derivatives of its flux. *)
Definition paper_road : road :=
  {| flux := fun rho => rho * exp (- rho); max_density := 1.6; road_length := 1; set_point := 0.7 |}.
Definition paper_profile (x : R) : R := 0.7 + 4 * x ^ 2 * (1.2 - x) ^ 2.
Definition paper_slope (rho : R) : R := (1 - rho) * exp (- rho).
Definition paper_curvature (rho : R) : R := (rho - 2) * exp (- rho).

(** Family (7) with A = b = 1, exponent 1 and a = 1/2. At l = 1 it is the flux of Section 5. *)
Definition limited_flow (rho l : R) : R := rho * l * exp (- (rho / (1.5 - l / 2))).

(** Two profiles of our own on that road. *)
Definition ramp_profile (x : R) : R := 0.7 + x / 10.
Definition spike_profile (x : R) : R := 0.7 + 30 * x * exp (- 20 * x) + 0.46 * x * (2 - x).

(** A triangular diagram in km and hours, with free speed 100 and wave speed 20. *)
Definition triangular_section (jam_density target : R) : section := {|
  section_flux := fun rho => Rmin (100 * rho) (20 * (jam_density - rho));
  section_max_density := jam_density;
  section_set_point := target |}.

(** Three lanes drop to two at km 3.5, where the set point changes too. A queue stands from km 2 to km 4. *)
Definition lane_drop : corridor := {|
  corridor_length := 5;
  first_section := triangular_section 450 45;
  later_sections := [(3.5, triangular_section 300 40)] |}.
Definition queue_profile : R -> R := piecewise 30 [(2, 200); (4, 40)].
