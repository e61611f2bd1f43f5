(** * The speed-limit ratio of (8)

    By (4), F(rho, .) rises strictly from 0 to F(rho, 1) over [0, l_tilde(rho)], so each flow in
    between has exactly one ratio there. A strict inequality between flows survives a small change
    of (rho, flow), which traps the ratio and makes it continuous. *)

From VslVerified Require Export Analysis.Derivatives Analysis.Extrema.

Section Ratio.
Context {r : road} {F : R -> R -> R} {l_tilde : R -> R} {delta : R}.
Hypothesis model : speed_limit_model r F l_tilde delta.

Let CF := flow_continuous _ _ _ _ model.
Let threshold := threshold_in_range _ _ _ _ model.

Let flow_section rho a b : densities r rho -> 0 <= a -> b <= 1 -> continuous_on (segment a b) (F rho).
Proof.
  intros range ? ?. apply (continuous_on_subset (segment 0 1)), (continuous_section _ _ _ _ CF range).
  intros; bounds.
Qed.

Lemma flow_increasing rho l m : densities r rho -> 0 <= l -> l < m <= l_tilde rho -> F rho l < F rho m.
Proof.
  intros range ? ?. pose proof (threshold rho range).
  destruct (mean_value_open l m (F rho) (fun _ slope => 0 < slope)) as (c & slope & _ & ? & ?);
    [lra | apply flow_section; auto; lra | | nra].
  intros x ?. destruct (condition_4 _ _ _ _ model rho x range) as (slope & ? & D); [lra |].
  exists slope. split; [easy |]. revert D. apply derivative_subset. intros; bounds.
Qed.

Lemma flow_order rho l m :
  densities r rho -> 0 <= l <= l_tilde rho -> 0 <= m <= l_tilde rho -> F rho l < F rho m -> l < m.
Proof.
  intros range ? ? less. destruct (Rtotal_order l m) as [? | [-> | ?]]; [easy | lra |].
  generalize (flow_increasing rho m l range). lra.
Qed.

Lemma flow_injective rho l m :
  densities r rho -> 0 <= l <= l_tilde rho -> 0 <= m <= l_tilde rho -> F rho l = F rho m -> l = m.
Proof. intros range. generalize (flow_increasing rho m l range) (flow_increasing rho l m range). lra. Qed.

Definition ratio (rho q : R) : R := the (fun l => 0 < l <= l_tilde rho /\ F rho l = q).

Lemma ratio_spec rho q :
  densities r rho -> 0 < q <= F rho 1 -> 0 < ratio rho q <= l_tilde rho /\ F rho (ratio rho q) = q.
Proof.
  intros range feasible. apply (the_spec (fun l => 0 < l <= l_tilde rho /\ F rho l = q)).
  - generalize (threshold rho range) (no_speed_no_flow _ _ _ _ model rho range)
      (condition_5 _ _ _ _ model rho range). intros.
    destruct (intermediate_value 0 (l_tilde rho) (F rho) q) as (l & [[? | <-] ?] & ?);
      [lra | apply flow_section; auto; lra | lra | now exists l | lra].
  - intros l m ? ?. apply (flow_injective rho); auto; lra.
Qed.

Lemma ratio_unique rho l : densities r rho -> 0 < l <= l_tilde rho -> ratio rho (F rho l) = l.
Proof.
  intros range valid.
  assert (0 < ratio rho (F rho l) <= l_tilde rho /\ F rho (ratio rho (F rho l)) = F rho l).
  { apply (the_spec (fun m => 0 < m <= l_tilde rho /\ F rho m = F rho l)); [now exists l |].
    intros ? ? ? ?. apply (flow_injective rho); auto; lra. }
  apply (flow_injective rho); auto; lra.
Qed.

Lemma ratio_continuous :
  continuous_on (fun p : R * R => densities r (fst p) /\ 0 < snd p <= F (fst p) 1)
    (fun p => ratio (fst p) (snd p)).
Proof.
  set (D := fun p : R * R => _). intros [rho q] inside. pose proof inside as [range feasible]. simpl in *.
  destruct (ratio_spec rho q range feasible) as [valid value]. pose proof (threshold rho range).
  set (l := ratio rho q) in *. set (near := within D (locally (rho, q))).
  assert (Lthreshold : tends near (fun p => l_tilde (fst p)) (l_tilde rho)).
  { pose proof (threshold_continuous _ _ _ _ model).
    assert (C : continuous_on D (fun p => l_tilde (fst p))) by (unfold D; continuity_rules).
    exact (C _ inside). }
  assert (Lflow : forall m, segment 0 1 m -> tends near (fun p => F (fst p) m - snd p) (F rho m - q)).
  { intros m ?. assert (C : continuous_on D (fun p => F (fst p) m - snd p)) by (unfold D; continuity_rules).
    exact (C _ inside). }
  assert (domain : near D) by now apply near_inside.
  apply tends_iff. intros eps positive. destruct (below_both (eps / 2) l) as (h & ? & ?); [lra.. |].
  assert (lower : near (fun p => l - h < ratio (fst p) (snd p))).
  { assert (less : F rho (l - h) - q < 0) by (generalize (flow_increasing rho (l - h) l range); lra).
    pose proof (tends_below _ _ _ (Lflow (l - h) ltac:(bounds)) less) as short.
    pose proof (tends_above _ _ (l - h) Lthreshold ltac:(lra)) as room.
    generalize (filter_and _ _ domain (filter_and _ _ short room)).
    apply filter_imp. intros [rho' q'] ([range' feasible'] & ? & ?). simpl in *.
    pose proof (ratio_spec rho' q' range' feasible'). apply (flow_order rho'); auto; lra. }
  assert (upper : near (fun p => ratio (fst p) (snd p) < l + eps)).
  { destruct (Rle_dec (l + h) (l_tilde rho)).
    - assert (more : 0 < F rho (l + h) - q) by (generalize (flow_increasing rho l (l + h) range); lra).
      generalize (filter_and _ _ domain (tends_above _ _ _ (Lflow (l + h) ltac:(bounds)) more)).
      apply filter_imp. intros [rho' q'] ([range' feasible'] & ?). simpl in *.
      generalize (ratio_spec rho' q' range' feasible')
        (flow_increasing rho' (l + h) (ratio rho' q') range'). lra.
    - generalize (filter_and _ _ domain (tends_below _ _ (l + h) Lthreshold ltac:(lra))).
      apply filter_imp. intros [rho' q'] ([range' feasible'] & ?). simpl in *.
      pose proof (ratio_spec rho' q' range' feasible'). lra. }
  generalize (filter_and _ _ lower upper). apply filter_imp. intros [rho' q']. simpl. intros. abs_bounds.
Qed.
End Ratio.
