(** * Certificates for the law (20)

    The stage is y itself, and the two signs inside the absolute value of (37) give two slacks.
    Past the last window the speed grows at most like exp(gamma L t), as in (40). *)

From VslVerified Require Export Certificates.Rows Corridor.FixedInlet Analysis.Tail.

Section Checker.
Variables (length sigma gamma : numeral) (inlet : diagram).

Definition fixed_loop : loop :=
  let tilted d := (gamma * (Initial - diagram_target d + Position * Stage))%expression in
  {| stage_of := Input 0;
     bounding := [fun d => High - tilted d; fun d => High + tilted d]%expression;
     attaining := [fun d => tilted d - Low; fun d => - tilted d - Low]%expression |}.

Definition fixed_flow_formula : expression :=
  Call (diagram_flux inlet) (diagram_target inlet) + sigma * Decay * Excess +
  Position ^ 2 / Whole 2 * (sigma * Tilt - gamma * Drive).

(** [N] bounds the initial deviation. *)
Definition fixed_cases (N : box) (windows : list stage_witness) (test : list box -> bool) (T : box) : bool :=
  let decay := box_exp (- box_of sigma * T)%box in
  let growth := (box_of gamma * box_of length)%box in
  let beyond T1 Y1 Speed1 :=
    let speed := (Speed1 * box_exp ((growth - box_of sigma) * T - growth * T1))%box in
    test [decay; hull box_zero (decay * Y1 + speed / growth); hull box_zero speed / box_of gamma]%box in
  every_case (fun Y Speed => test [decay; decay * Y; decay * Speed / box_of gamma]%box) beyond
    T box_zero box_zero (hull box_zero (box_of gamma * N)) windows.

Context {c : corridor} {rho0 : R -> R} {panels : list panel}.
Hypothesis regular : regular_corridor c.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : 0 < value gamma.
Hypothesis long : corridor_length c = value length.
Hypothesis inflow : represents (section_at c 0) inlet.

Let pieces := proj1 (panels_within_ranges regular given).
Let valid p := listed_panel_true panels 0 p given.
Let forward v (_ : 0 <= v) := corridor_fixed_speed_nonnegative regular gain pieces v.
Notation speed := (corridor_fixed_speed c (value gamma) rho0).
Notation law := (corridor_fixed_law c (value sigma) (value gamma)).

Let panel_offset p x : In p panels -> in_panel c x p -> rho0 x - set_point_at c x = density_on p x - value (diagram_target p).
Proof. intros [_ [[_ <- _] _ _ _ holds] _ _]%valid here. now destruct (holds x here) as [-> ->]. Qed.

Let speed_above p y x :
  In p panels -> on_panel x p -> 0 <= speed y - value gamma * Rabs (density_on p x - value (diagram_target p) + x * y).
Proof.
  intros laid. destruct (valid p laid) as [[_ proper] [_ _ Cg _ _] _ _].
  apply (bound_reaches_end _ _ (fun z => speed y - value gamma * Rabs (density_on p z - _ + z * y)) 0 x proper);
    [continuity_rules |].
  intros z ?. assert (inside : in_panel c z p) by (unfold in_panel, belongs; lra). rewrite <- panel_offset by easy.
  generalize (corridor_fixed_speed_lower regular gain pieces y z (panel_on_corridor p z (valid p laid) (proj1 inside))). lra.
Qed.

Lemma fixed_confines : confines c rho0 speed fixed_loop panels.
Proof.
  intros y low high _ holds bounded (slack & p & z & listed & laid & here & attained). unfold holds in *. clear holds. split.
  - pose proof (speed_above p y z laid here). destruct listed as [<- | [<- | []]]; simpl in attained; split_Rabs; nra.
  - apply corridor_fixed_speed_upper; try easy. intros x on.
    destruct (panels_cover panels 0 x given (corridor_length_positive c regular) on) as (q & found & inside).
    generalize (bounded _ q x (or_introl eq_refl) found (proj1 inside))
      (bounded _ q x (or_intror (or_introl eq_refl)) found (proj1 inside)).
    rewrite (panel_offset q) by easy. simpl. intros. split_Rabs; lra.
Qed.

Let state_of w t y Decay_ Tilt_ Drive_ :
  (forall x, on_corridor c x -> w x = corridor_fixed_form c (value sigma) rho0 t y x) ->
  let decay := exp (- value sigma * t) in
  decay ∈ Decay_ -> decay * y ∈ Tilt_ -> decay * speed y / value gamma ∈ Drive_ ->
  in_state c rho0 fixed_flow_formula w (law w) [Decay_; Tilt_; Drive_].
Proof.
  intros form decay ? ? ?. do 3 eexists. split; [repeat constructor; eassumption |]. intros x on.
  split; [rewrite form by easy; unfold corridor_fixed_form, affine_image, decay; ring |].
  unfold corridor_fixed_law. f_equal. rewrite (tilted_form_flow regular gain pieces _ _ _ form x on).
  unfold set_point_flow, decay. destruct inflow as [-> -> _]. simpl. field. lra.
Qed.

Lemma fixed_cases_sound n N windows test T rho t :
  windows_pass fixed_loop panels box_zero windows = true -> fixed_cases N windows test T = true ->
  corridor_deviation c rho0 <= n -> n ∈ N -> integral_solution c law rho0 rho -> 0 <= t -> t ∈ T ->
  exists state, test state = true /\ in_state c rho0 fixed_flow_formula (rho t) (law (rho t)) state.
Proof.
  intros checked passed small norm solution later time.
  destruct (corridor_fixed_solution_has_ode regular gain pieces solution) as (y & solves & form). specialize (form t later).
  destruct (some_case _ _ _ fixed_confines valid (corridor_fixed_speed_continuous regular gain pieces _)
              forward solves t time windows _ _ _ 0 checked passed)
    as [(Y & Speed & progress & pace & tested) | (t1 & T1 & Y1 & Speed1 & ordered & exit & progress & pace & tested)];
    rewrite ?(proj1 solves); auto using in_zero, Rle_refl.
  - apply (in_hull 0 (value gamma * n)); [boxes.. | left]. split; [apply forward; lra |].
    generalize (corridor_fixed_speed_growth regular gain pieces 0 (Rle_refl 0)). nra.
  - eexists. split; [exact tested |]. apply (state_of _ _ _ _ _ _ form); boxes.
  - eexists. split; [exact tested |]. set (K := value gamma * value length).
    assert (growth : 0 < K) by (pose proof (corridor_length_positive c regular); unfold K; nra).
    destruct (tail_exponential speed y forward solves t1 (proj1 ordered) K growth) with (d := t - t1)
      as [[_ fastest] [_ furthest]]; [unfold K; rewrite <- long; now apply corridor_fixed_speed_lipschitz | lra |].
    rewrite Rplus_minus in *. pose proof (exp_pos (- value sigma * t)). pose proof (proj1 (proj2 solves) t later) as sign.
    pose proof (forward _ sign). pose proof (forward _ (proj1 (proj2 solves) t1 (proj1 ordered))).
    set (top := speed (y t1) * exp ((K - value sigma) * t - K * t1)).
    assert (scaled : top = exp (- value sigma * t) * (speed (y t1) * exp (K * (t - t1)))).
    { unfold top. replace (_ * t - _) with (- value sigma * t + K * (t - t1)) by ring. rewrite exp_plus. ring. }
    apply (state_of _ _ _ _ _ _ form); [boxes | | apply in_div; [| boxes]].
    + apply (in_hull 0 (exp (- value sigma * t) * y t1 + top / K)); [boxes | unfold top, K; boxes | left]. split; [nra |].
      assert (0 <= speed (y t1) / K) by now apply Rdiv_le_0_compat.
      rewrite scaled. unfold Rdiv in *. rewrite Rmult_assoc, <- Rmult_plus_distr_l. apply Rmult_le_compat_l; lra.
    + apply (in_hull 0 top); [unfold top, K; boxes.. | left]. rewrite scaled. nra.
Qed.

End Checker.
