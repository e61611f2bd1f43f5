(** * A classical solution solves the integral form

    On a corridor of one section the laws and the closed forms are those of the road, by definition.
    A classical solution is the closed form, and the closed form solves the integral form. *)

From VslVerified Require Export Corridor.FreeInlet Corridor.FixedInlet FreeInlet.Solution FixedInlet.Solution.

Section Classical.
Context {r : road}.
Hypothesis regular : regular_road r.
Notation c := (corridor_of r).

Lemma one_section_regular : regular_corridor c.
Proof. split; [apply regular | easy]. Qed.

Lemma one_section_gain k : corridor_free_gain c k <-> free_gain r k.
Proof.
  destruct regular as [? [] _ _].
  change (0 < k /\ k * RInt (fun _ => set_point r) 0 (road_length r) < 1 <-> 0 < k < 1 / (road_length r * set_point r)).
  rewrite RInt_const. change (scal ?a ?b) with (a * b). rewrite Rminus_0_r. now rewrite <- Rlt_div_r by nra.
Qed.

Lemma one_section_range low : 0 < low <= set_point r -> flowing_range (first_section c) low (max_density r).
Proof.
  intros ?. destruct regular as [_ ? Cf positive]. split; simpl; [bounds.. | | intros; apply positive; bounds].
  apply (continuous_on_subset (densities r)); [intros; bounds | easy].
Qed.

Lemma one_section_profile w : profile r w -> flowing_profile c w.
Proof.
  intros [Cw range]. pose proof (length_positive r regular). split; [now apply one_piece |]. intros s [<- | []].
  destruct (min_on_attained 0 (road_length r) w) as (lowest & [? _]%range & _ & least); [lra | easy |].
  destruct (below_both (w lowest) (set_point r)) as (low & ?); [easy | apply regular |].
  exists low, (max_density r). split; [now apply one_section_range |]. intros x on _.
  generalize (least x on) (range x on). bounds.
Qed.

Lemma free_classical_is_integral k rho0 rho :
  free_gain r k -> classical_solution r (free_law r k) rho0 rho -> integral_solution c (free_law r k) rho0 rho.
Proof.
  intros gain solution. destruct (free_solution_has_ode regular gain solution) as (y & solves & form).
  destruct (flowing_profile_ranges _ (one_section_profile _ (initial_profile solution))) as [ranges confined].
  apply (corridor_free_form_solves one_section_regular (proj2 (one_section_gain k) gain) confined y rho solves).
  intros t later x. now apply form.
Qed.

Lemma fixed_classical_is_integral sigma gamma rho0 rho :
  0 < gamma -> classical_solution r (fixed_law r sigma gamma) rho0 rho -> integral_solution c (fixed_law r sigma gamma) rho0 rho.
Proof.
  intros gain solution. destruct (fixed_solution_has_ode regular gain solution) as (y & solves & form).
  destruct (one_section_profile _ (initial_profile solution)) as [pieces _].
  apply (corridor_fixed_form_solves one_section_regular gain pieces y rho solves).
  - intros t later x. now apply form.
  - intros t x later on. split; [| apply regular]; now apply solution.
Qed.

End Classical.
