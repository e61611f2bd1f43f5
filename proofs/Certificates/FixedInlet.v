(** * Certificates for the law (20)

    The stage is y itself, and the two signs inside the absolute value of (37) give two slacks.
    Past the last window the speed grows at most like exp(gamma L t), as in (40). *)

From VslVerified Require Export Certificates.Rows FixedInlet.Stability Analysis.Tail.

Section Checker.
Variables (target length sigma gamma : numeral) (f : expression).

Definition fixed_loop : loop :=
  let tilted := (gamma * (Initial - target + Position * Stage))%expression in
  {| stage_of := Input 0;
     bounding := [High - tilted; High + tilted]%expression; attaining := [tilted - Low; - tilted - Low]%expression |}.

Definition fixed_flow_formula : expression :=
  Call f target + sigma * Decay * Excess + Position ^ 2 / Whole 2 * (sigma * Tilt - gamma * Drive).

(** [N] bounds the initial deviation. *)
Definition fixed_cases (N : box) (windows : list stage_witness) (test : list box -> bool) (T : box) : bool :=
  let decay := box_exp (- box_of sigma * T)%box in
  let growth := (box_of gamma * box_of length)%box in
  let beyond T1 Y1 Speed1 :=
    let speed := (Speed1 * box_exp ((growth - box_of sigma) * T - growth * T1))%box in
    test [decay; hull box_zero (decay * Y1 + speed / growth); hull box_zero speed / box_of gamma]%box in
  every_case (fun Y Speed => test [decay; decay * Y; decay * Speed / box_of gamma]%box) beyond
    T box_zero box_zero (hull box_zero (box_of gamma * N)) windows.

Context {r : road} {rho0 : R -> R} {m : R} {panels : list panel}.
Hypothesis given : setting r rho0 f target m panels.
Hypothesis gain : 0 < value gamma.
Hypothesis long : road_length r = value length.

Let regular := setting_regular _ _ _ _ _ _ given.
Let continuous := proj1 (setting_profile _ _ _ _ _ _ given).
Let forward v (_ : 0 <= v) := fixed_speed_nonnegative regular rho0 continuous gain v.
Notation speed := (fixed_speed r (value gamma) rho0).
Notation law := (fixed_law r (value sigma) (value gamma)).

Lemma fixed_confines : confines r rho0 speed fixed_loop.
Proof.
  intros y low high _ holds bounded (slack & z & listed & on & attained). unfold holds in *. clear holds. split.
  - eapply Rle_trans; [| exact (fixed_speed_lower rho0 continuous gain y z on)].
    rewrite (setting_target _ _ _ _ _ _ given). destruct listed as [<- | [<- | []]]; simpl in attained; split_Rabs; nra.
  - replace high with (value gamma * (high / value gamma)) by (field; lra). apply fixed_speed_upper; try easy.
    intros x here. apply Rle_div_r; [easy |]. rewrite (setting_target _ _ _ _ _ _ given).
    generalize (bounded _ x (or_introl eq_refl) here) (bounded _ x (or_intror (or_introl eq_refl)) here).
    simpl. intros. split_Rabs; lra.
Qed.

Let state_of w t y Decay_ Tilt_ Drive_ :
  (forall x, positions r x -> w x = fixed_form r (value sigma) rho0 t y x) ->
  let decay := exp (- value sigma * t) in
  decay ∈ Decay_ -> decay * y ∈ Tilt_ -> decay * speed y / value gamma ∈ Drive_ ->
  in_state r rho0 target fixed_flow_formula w (law w) [Decay_; Tilt_; Drive_].
Proof.
  intros form decay ? ? ?. eexists. split; [repeat constructor; eassumption |]. intros x on.
  pose proof given as [_ _ same formula [floor _] _ _]. cbn [meaning density_formula fixed_flow_formula].
  rewrite <- same, <- formula by easy. simpl. split; [rewrite form by easy; unfold fixed_form, decay; ring |].
  unfold fixed_law. f_equal. rewrite (fixed_flow_equal _ _ x form on). unfold fixed_flow, decay.
  rewrite <- (fixed_form_speed regular rho0 continuous).
  rewrite (excess_affine regular rho0 _ decay (decay * y) x continuous on); unfold decay; [field; lra |].
  intros. unfold fixed_form. ring.
Qed.

Lemma fixed_cases_sound n N windows test T rho t :
  windows_pass fixed_loop panels box_zero windows = true -> fixed_cases N windows test T = true ->
  deviation r rho0 <= n -> n ∈ N -> classical_solution r law rho0 rho -> 0 <= t -> t ∈ T ->
  exists state, test state = true /\ in_state r rho0 target fixed_flow_formula (rho t) (law (rho t)) state.
Proof.
  intros checked passed small norm solution later time.
  destruct (fixed_solution_has_ode regular gain solution) as (y & solves & form). specialize (fun x => form t x later).
  destruct (some_case _ _ _ fixed_confines (setting_panels _ _ _ _ _ _ given) (setting_tiled _ _ _ _ _ _ given)
              (fixed_speed_continuous regular rho0 continuous gain) forward solves t time windows _ _ _ 0 checked passed)
    as [(Y & Speed & progress & pace & tested) | (t1 & T1 & Y1 & Speed1 & ordered & exit & progress & pace & tested)];
    rewrite ?(proj1 solves); auto using in_zero, Rle_refl.
  - apply (in_hull 0 (value gamma * n)); [boxes.. | left]. split; [apply forward; lra |].
    generalize (fixed_speed_growth regular rho0 continuous gain 0 (Rle_refl 0)). nra.
  - eexists. split; [exact tested |]. apply (state_of _ _ _ _ _ _ form); boxes.
  - eexists. split; [exact tested |]. set (K := value gamma * value length).
    assert (growth : 0 < K) by (pose proof (length_positive r regular); unfold K; nra).
    destruct (tail_exponential speed y forward solves t1 (proj1 ordered) K growth) with (d := t - t1)
      as [[_ fastest] [_ furthest]]; [unfold K; rewrite <- long; now apply fixed_speed_lipschitz | lra |].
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

Lemma fixed_law_floored r m sigma gamma w x :
  m <= set_point r -> at_least r m w -> positions r x ->
  fixed_law r sigma gamma w x = fixed_law (floored r m) sigma gamma w x.
Proof. intros level above on. unfold fixed_law, fixed_flow. now rewrite !floored_flux by auto. Qed.
