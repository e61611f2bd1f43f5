(** * Facts about classical solutions that hold under any law

    Once the slope of the flow is known for every profile, the conservation law is an ordinary
    differential equation at each position. *)

From VslVerified Require Export Model.Profiles.

Section Solutions.
Context {r : road}.
Hypothesis regular : regular_road r.
Notation f := (flux r).
Notation rho_star := (set_point r).

Lemma solution_profile {law rho0 rho} t : classical_solution r law rho0 rho -> 0 <= t -> profile r (rho t).
Proof. intros [_ Crho range _] later. split; [now apply (continuous_section nonnegative) | auto]. Qed.

Lemma initial_profile {law rho0 rho} : classical_solution r law rho0 rho -> profile r rho0.
Proof.
  intros solution. destruct (solution_profile 0 solution (Rle_refl 0)) as [Cw range].
  pose proof (initial_condition _ _ _ _ solution) as start.
  split; [exact (continuous_on_equal _ _ _ start Cw) | intros; rewrite <- start; auto].
Qed.

Lemma solution_restarts {law rho0 rho} t0 :
  classical_solution r law rho0 rho -> 0 <= t0 ->
  classical_solution r law (rho t0) (fun t => rho (t0 + t)).
Proof.
  intros [_ Crho range balance] later. split.
  - intros. now rewrite Rplus_0_r.
  - continuity_rules. intros [t x]. simpl. bounds.
  - intros. apply range; bounds.
  - intros t x ? on. destruct (balance (t0 + t) x) as (rho_t & flow_x & Dt & Dx & sum); [bounds.. |].
    exists (rho_t * 1), flow_x. split; [| split; [easy | lra]].
    apply (derivative_comp _ _ nonnegative (fun s => rho s x) (fun s => t0 + s));
      [easy | differentiate; ring | intros; bounds].
Qed.

Section KnownSlope.
Context {law slope : (R -> R) -> R -> R}.
Hypothesis flow_slope :
  forall w, profile r w -> derivative_on (positions r) (fun z => law w z * f (w z)) (slope w).

Lemma solution_rate {rho0 rho} x :
  classical_solution r law rho0 rho -> positions r x ->
  derivative_on nonnegative (fun t => rho t x) (fun t => - slope (rho t) x).
Proof.
  intros solution on t later.
  destruct (conservation_law _ _ _ _ solution t x later on) as (rho_t & flow_x & Dt & Dx & sum).
  apply (derivative_value _ _ _ _ _ Dt).
  rewrite <- (derivative_unique _ _ _ _ _ _ (length_positive r regular) on Dx
                (flow_slope _ (solution_profile t solution later) x on)). lra.
Qed.

Lemma solution_from_rate rho0 rho :
  (forall x, positions r x -> rho 0 x = rho0 x) ->
  jointly_continuous nonnegative (positions r) rho ->
  (forall t x, 0 <= t -> positions r x -> densities r (rho t x)) ->
  (forall x, positions r x -> derivative_on nonnegative (fun t => rho t x) (fun t => - slope (rho t) x)) ->
  classical_solution r law rho0 rho.
Proof.
  intros start Crho range rate. split; auto. intros t x later on.
  exists (- slope (rho t) x), (slope (rho t) x). split; [now apply rate | split; [| ring]].
  apply flow_slope; [| easy]. split; [now apply (continuous_section nonnegative) | auto].
Qed.
End KnownSlope.

(** Both closed forms have this shape. *)
Lemma affine_C1 rho0 rho a a' b b' :
  C1_on (positions r) rho0 ->
  derivative_on nonnegative a a' -> continuous_on nonnegative a' ->
  derivative_on nonnegative b b' -> continuous_on nonnegative b' ->
  (forall t x, 0 <= t -> positions r x -> rho t x = rho_star + a t * (rho0 x - rho_star) + b t * x) ->
  jointly_C1 nonnegative (positions r) rho.
Proof.
  intros (rho0' & D0 & C0') Da Ca' Db Cb' form.
  pose proof (derivative_continuous _ _ _ D0). pose proof (derivative_continuous _ _ _ Da).
  pose proof (derivative_continuous _ _ _ Db).
  exists (fun t x => a' t * (rho0 x - rho_star) + b' t * x), (fun t x => a t * rho0' x + b t).
  repeat split; [| | | continuity_rules..].
  - intros x on t later. specialize (Da t later). specialize (Db t later).
    eapply derivative_equal; [easy | intros s ?; symmetry; now apply form |]. differentiate. ring.
  - intros t later x on. specialize (D0 x on).
    eapply derivative_equal; [easy | intros z ?; symmetry; now apply form |]. differentiate. ring.
  - eapply continuous_on_equal; [intros p []; symmetry; now apply form |]. continuity_rules.
Qed.

Lemma C1_section (A B : R -> Prop) g t : jointly_C1 A B g -> A t -> C1_on B (g t).
Proof.
  intros (g_1 & g_2 & _ & D2 & _ & _ & C2) inside. exists (g_2 t). eauto using continuous_section.
Qed.

Lemma slower_decay c c' rho0 rho :
  profile r rho0 -> c' <= c -> decays_at_rate r c rho0 rho -> decays_at_rate r c' rho0 rho.
Proof.
  intros [C0 _] slower decay t later. eapply Rle_trans; [now apply decay |].
  apply Rmult_le_compat_r; [now apply deviation_nonnegative | apply exp_le; nra].
Qed.

Lemma decay_to_zero {law rho0 rho} c :
  classical_solution r law rho0 rho -> 0 < c -> decays_at_rate r c rho0 rho ->
  tends (Rbar_locally' p_infty) (fun t => deviation r (rho t)) 0.
Proof.
  intros solution positive decay. apply (tends_dominated _ (fun t => exp (- c * t) * deviation r rho0)).
  - apply eventually_nonnegative. intros t later. specialize (decay t later).
    pose proof (deviation_nonnegative regular _ (proj1 (solution_profile t solution later))). abs_bounds.
  - rewrite <- (Rmult_0_l (deviation r rho0)).
    apply tends_mult; [now apply decay_tends_to_zero | apply tends_const].
Qed.
End Solutions.
