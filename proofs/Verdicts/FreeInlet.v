(** * The verdicts under the law (16)

    The ranges of the density and of u hold of every solution. For (17), a cover of each panel shows that
    the speed of y is at least the rate, while the decay exp(-y) runs over all of [0, 1]. No window is needed. *)

From VslVerified Require Export Verdicts.Limits.

Section Checker.
(** [covered] has a cover for each panel, for the rate [proved_rate]. *)
Variables (k extent : numeral) (panels : list panel) (proved_rate : Q) (covered : list cover).

(** The stage is (1 + s)/2 for the parameter s of a cover. The high level plays no part. *)
Definition every_decay V (order : nat) (s : model (curves V)) : list (model (curves V)) :=
  let half := box_Q (1 # 2) in
  [horner (curves V) order s [half; half]; lift (curves V) (box_Q proved_rate); lift (curves V) box_zero].

Definition rate_passes : bool :=
  pairwise (fun on : panel => covers every_decay (above_low k on) on unit_box unit_box) panels covered.

Definition free_verdict_passes (v : verdict) : bool :=
  match v with
  | Upheld DensityRange | Upheld ControlRange => true
  | Upheld (Decays rate) => if Qle_bool (fraction rate) proved_rate then rate_passes else false
  | _ => limit_verdict_passes extent panels panels v
  end.

Context {c : corridor} {rho0 : R -> R} {rho : R -> R -> R}.
Hypothesis regular : regular_corridor c.
Hypothesis long : corridor_length c = value extent.
Hypothesis given : true_panels c rho0 0 panels.
Hypothesis gain : corridor_free_gain c (value k).
Hypothesis solution : integral_solution c (corridor_free_law c (value k)) rho0 rho.

Let confined := panels_within_ranges regular given.

Lemma rate_sound y : rate_passes = true -> 0 <= y -> Q2R proved_rate <= corridor_free_speed c (value k) rho0 y.
Proof.
  intros passed sign. apply (free_speed_above k regular given gain y _ 0 sign). intros p x laid here.
  destruct (pairwise_sound _ _ _ laid _ passed) as [cells clear]. pose proof (decay_fraction y sign).
  refine (covers_sound every_decay (2 * exp (- y) - 1) _ _ _ p x cells (listed_panel_true _ _ _ given laid) here _ clear).
  - intros V order v m base%curves_sound parameter. repeat constructor; [| apply (holds_lift _ _ base); boxes..].
    apply (holds_horner _ _ _ _ base parameter). eapply takes_cons; [apply in_Q | apply takes_single, in_Q |].
    unfold Q2R. simpl. field.
  - apply in_unit. lra.
Qed.

Let least_rest_flow bound :
  bound <= min_on 0 (corridor_length c) (set_point_flow c) <-> forall p, In p panels -> bound <= meaning (rest_flow p) [0].
Proof.
  assert (greatest : forall bound, (forall p, In p panels -> bound <= meaning (rest_flow p) [0]) ->
            forall x, on_corridor c x -> bound <= set_point_flow c x).
  { intros level above x (p & laid & here)%(panel_holding panels regular given).
    rewrite (rest_flow_meaning panels given p) by easy. auto. }
  split.
  - intros below p laid. destruct (panel_holds_start panels given p laid) as [on here].
    rewrite <- (rest_flow_meaning panels given p _ laid here). apply (Rle_trans _ _ _ below), (infimum_lower _ _ _ 0); [| easy].
    apply greatest. intros q ?%(rest_flow_positive panels given). lra.
  - intros above. apply infimum_greatest; [left; apply regular | now apply greatest].
Qed.

Lemma free_verdict_sound v : free_verdict_passes v = true -> verdict_holds c (Free k) rho0 rho v.
Proof.
  pose proof (@limit_verdict_sound extent panels panels c rho0 regular long given (Free k) rho _ least_rest_flow
    (corridor_free_limit regular gain confined solution) (corridor_free_limit_is_one regular gain confined solution) v) as limits.
  destruct v as [[] | |]; try exact limits; cbn [free_verdict_passes].
  - intros _ t x later on. now apply solution.
  - intros _. exact (corridor_free_control_range regular gain confined solution).
  - destruct Qle_bool eqn:slower; [comparisons | easy]. intros passed.
    apply (corridor_free_decay_at regular gain confined solution). intros y sign. pose proof (rate_sound y passed sign). lra.
Qed.

End Checker.
