(** * Certificates for the law (16)

    The stage is exp(-y). The speed is at least a level if no weighted flow is below it, and at
    most a level if some weighted flow is. *)

From VslVerified Require Export Certificates.Rows FreeInlet.Solution.

Section Checker.
Variables (f : expression) (target k : numeral).

Definition free_loop : loop :=
  let flow := (k * Call f (target + Stage * (Initial - target)))%expression in
  let inverse_weight := (Whole 1 + k * Stage * Excess)%expression in
  {| stage_of := Exp (- Input 0);
     bounding := [flow - Low * inverse_weight]%expression; attaining := [High * inverse_weight - flow]%expression |}.

Definition free_flow : expression := Drive * (Whole 1 + k * Decay * Excess).

Definition free_cases (windows : list stage_witness) (test : list box -> bool) (T : box) : bool :=
  every_case (fun Y Speed => test [box_exp (- Y); box_zero; Speed / box_of k]%box) (fun _ _ _ => false)
    T box_zero box_zero anything windows.

Context {r : road} {rho0 : R -> R} {m : R} {panels : list panel}.
Hypothesis given : setting r rho0 f target m panels.
Hypothesis gain : free_gain r (value k).

Let regular := setting_regular _ _ _ _ _ _ given.
Let admissible := setting_profile _ _ _ _ _ _ given.

Let form_excess y x : positions r x -> excess r (free_form r rho0 y) x = exp (- y) * excess r rho0 x.
Proof.
  intros on. rewrite (excess_affine regular rho0 _ (exp (- y)) 0 x (proj1 admissible) on); [lra |].
  intros. unfold free_form. ring.
Qed.

Lemma free_confines : confines r rho0 (free_speed r (value k) rho0) free_loop.
Proof.
  intros y low high sign holds bounded (slack & z & [<- | []] & on & attained). unfold holds in *. clear holds.
  rewrite (free_speed_bottleneck regular) by easy.
  pose proof (free_form_profile regular rho0 admissible y sign) as later. set (w := free_form r rho0 y) in *.
  assert (slacks : forall x, positions r x -> exists D, 0 < D /\ D = 1 + value k * exp (- y) * excess r rho0 x /\
            meaning f [value target + exp (- y) * (rho0 x - value target)] = @weighted_flow r (value k) w x * D).
  { intros x here. pose proof (denominator_positive regular gain w x later here) as positive.
    eexists. split; [exact positive | split; [unfold w; rewrite form_excess by easy; ring |]].
    pose proof given as [_ _ same formula [? floor] _ _]. rewrite <- same, <- formula.
    - unfold weighted_flow, weight. fold (free_form r rho0 y x). fold w. field. lra.
    - specialize (floor x here). pose proof (exp_fraction (- y)). nra. }
  destruct (bottleneck_attained regular gain w later) as (x & here & -> & least), gain as [positive _]. split.
  - specialize (bounded _ x (or_introl eq_refl) here). simpl in bounded.
    destruct (slacks x here) as (D & ? & E & F). rewrite F, <- E in bounded. apply (Rmult_le_reg_r D); lra.
  - simpl in attained. destruct (slacks z on) as (D & ? & E & F). rewrite F, <- E in attained.
    apply Rle_trans with (value k * @weighted_flow r (value k) w z); [apply Rmult_le_compat_l; [lra | now apply least] |].
    apply (Rmult_le_reg_r D); lra.
Qed.

Lemma free_cases_sound windows test T rho t :
  windows_pass free_loop panels box_zero windows = true -> free_cases windows test T = true ->
  classical_solution r (free_law r (value k)) rho0 rho -> 0 <= t -> t ∈ T ->
  exists state, test state = true /\ in_state r rho0 target free_flow (rho t) (free_law r (value k) (rho t)) state.
Proof.
  intros checked passed solution later time.
  destruct (free_solution_has_ode regular gain solution) as (y & solves & form).
  destruct (some_case _ _ _ free_confines (setting_panels _ _ _ _ _ _ given) (setting_tiled _ _ _ _ _ _ given)
              (free_speed_continuous regular gain rho0 admissible)
              (fun v sign => Rlt_le _ _ (free_speed_positive regular gain rho0 admissible v sign))
              solves t time windows _ _ _ 0 checked passed)
    as [(Y & Speed & progress & speed & tested) | (? & ? & ? & ? & _ & _ & _ & _ & [=])];
    rewrite ?(proj1 solves); auto using in_zero, in_anything, Rle_refl.
  eexists. split; [exact tested |]. eexists. split; [repeat constructor; unfold in_box; boxes |].
  intros x on. simpl. rewrite <- (setting_target _ _ _ _ _ _ given). split; [rewrite form by easy; unfold free_form; ring |].
  rewrite (free_law_equal _ (free_form r rho0 (y t)) x (fun z => form t z later) on), form by easy.
  rewrite (free_speed_bottleneck regular) by easy. unfold free_law, weight.
  pose proof (free_form_profile regular rho0 admissible _ (proj1 (proj2 solves) t later)) as now_.
  generalize (denominator_positive regular gain _ x now_ on) (flux_positive r regular _ (proj2 now_ x on)) (proj1 gain).
  rewrite form_excess by easy. intros. field. lra.
Qed.

End Checker.

Lemma free_law_floored r m k w x : at_least r m w -> positions r x -> free_law r k w x = free_law (floored r m) k w x.
Proof.
  intros above on. unfold free_law. rewrite floored_flux by auto. f_equal.
  apply min_on_equal. intros z inside. now rewrite floored_flux by now apply above.
Qed.
