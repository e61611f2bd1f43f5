(** * Facts about the integral form that hold under any law

    It says that the excess on [0, x] accumulates the flow at the inlet less the flow at x. *)

From VslVerified Require Export Corridor.Profiles Analysis.Accumulation Analysis.ScalarOde.

Section Solutions.
Context {c : corridor} {law : (R -> R) -> R -> R} {rho0 : R -> R} {rho : R -> R -> R}.
Hypothesis regular : regular_corridor c.
Notation L := (corridor_length c).
Notation q t x := (controlled_flow c law (rho t) x).

Lemma initial_piecewise : integral_solution c law rho0 rho -> piecewise_continuous rho0 0 L.
Proof. intros [start Prho _ _ _]. exact (piecewise_equal _ _ _ _ (Prho 0 (Rle_refl 0)) start). Qed.

Lemma initial_excess x :
  integral_solution c law rho0 rho -> on_corridor c x -> corridor_excess c (rho 0) x = corridor_excess c rho0 x.
Proof. intros solution. apply corridor_excess_equal, solution. Qed.

Lemma excess_accumulates x :
  integral_solution c law rho0 rho -> on_corridor c x ->
  accumulates (fun t => q t 0 - q t x) (fun t => corridor_excess c (rho t) x).
Proof.
  intros solution on t later. pose proof (inlet_on_corridor regular) as inlet.
  pose proof (vehicles_conserved _ _ _ _ solution t 0 x later (Rle_refl 0) (proj1 on) (proj2 on)) as balance.
  rewrite (vehicles_between regular (rho t)), (vehicles_between regular rho0), !corridor_excess_inlet in balance
    by (easy || now apply initial_piecewise || now apply solution).
  rewrite initial_excess by easy.
  replace (_ - _) with (integral 0 t (fun s => q s 0) - integral 0 t (fun s => q s x)) by lra.
  apply (is_RInt_minus (fun s => q s 0) (fun s => q s x)); now apply @RInt_correct, solution.
Qed.

Lemma solution_from_balance (flow : R -> R -> R) :
  (forall x, on_corridor c x -> rho 0 x = rho0 x) ->
  (forall t, 0 <= t -> piecewise_continuous (rho t) 0 L) ->
  (forall t x, 0 <= t -> on_corridor c x -> flows_at c x (rho t x) /\ flow t x = q t x) ->
  (forall x, on_corridor c x -> continuous_on nonnegative (fun t => flow t x)) ->
  (forall x, on_corridor c x ->
     derivative_on nonnegative (fun t => corridor_excess c (rho t) x) (fun t => flow t 0 - flow t x)) ->
  integral_solution c law rho0 rho.
Proof.
  intros start Prho flows Cflow rate.
  assert (Cq : forall x, on_corridor c x -> continuous_on nonnegative (fun t => q t x)).
  { intros x on. eapply continuous_on_equal, (Cflow x on). intros t later. now apply flows. }
  split; [easy | easy | apply flows | |].
  - intros t x later on. apply (integrable _ nonnegative_interval); [auto | bounds..].
  - intros t a b later ? ? ?. assert (on_a : on_corridor c a) by (split; lra). assert (on_b : on_corridor c b) by (split; lra).
    rewrite <- (integral_equal a b (rho 0) rho0) by (easy || (intros; apply start; split; lra)).
    rewrite (vehicles_between regular (rho t)), (vehicles_between regular (rho 0)) by auto using Rle_refl.
    rewrite (integral_minus _ nonnegative_interval) by (auto || bounds).
    rewrite (integral_by_primitive _ nonnegative_interval (fun s => corridor_excess c (rho s) b - corridor_excess c (rho s) a)
               (fun s => q s a - q s b)); [ring | | | bounds..].
    + intros s inside. generalize (rate a on_a s inside) (rate b on_b s inside). intros. differentiate.
      rewrite <- (proj2 (flows s a inside on_a)), <- (proj2 (flows s b inside on_b)). ring.
    + apply continuous_on_plus, continuous_on_opp; auto.
Qed.

End Solutions.
