(** The cell law on the cell transmission model, for any number of cells. This is our extension, and no theorem of the paper.
    Nothing here is about the equation (1) with signs, about rounded limits, or about the C#. *)
From Coq Require Import Reals Lra.
From VslVerified.Cells Require Import Definitions ClosedLoop Instance.
Open Scope R_scope.

Section Theorems.
  Variables (road : cell_road) (k dt m : R) (rho0 : nat -> R).
  Hypothesis given : admissible road k dt rho0 m.

  Let rho := closed_loop road k dt rho0.
  Let u n := cell_law road k (rho n).
  Let P n := bottleneck road k (rho n).

  Theorem cell_law_control_in_range : forall n j, is_face road j -> 0 < u n j <= 1.
  Proof. intros n. destruct (state_is_scaled _ _ _ _ _ given n) as [a H]. exact (control_in_range _ _ _ _ _ given a _ H). Qed.

  (** So a density stays positive, and below any maximum that holds its start and its set point. *)
  Theorem cell_law_density_in_range : forall n i, is_cell road i -> between (rho0 i) (set_point road i) (rho n i).
  Proof. intros n. destruct (state_is_scaled _ _ _ _ _ given n) as [a H]. exact (scaled_between _ _ a _ H). Qed.

  (** The discrete forms of (23) and (24). *)
  Theorem cell_law_exact_step : forall n,
    (forall j, is_face road j -> face_flow road (u n) (rho n) j = P n * weight road k (rho n) j) /\
    (forall i, is_cell road i -> rho (S n) i - set_point road i = (1 - k * P n * dt) * (rho n i - set_point road i)).
  Proof.
    intros n. destruct (state_is_scaled _ _ _ _ _ given n) as [a H]. split.
    - exact (flow_is_prescribed _ _ _ _ _ given a _ H).
    - exact (step_is_exact _ _ _ _ _ given a _ H).
  Qed.

  (** Geometric decay in the sup norm. M bounds the initial weights, and B the initial deviation. *)
  Theorem cell_law_decays : forall M B,
    (forall j, is_face road j -> weight road k rho0 j <= M) ->
    (forall i, is_cell road i -> Rabs (rho0 i - set_point road i) <= B) ->
    let q := 1 - k * (m / M) * dt in
    0 <= q < 1 /\ forall n i, is_cell road i -> Rabs (rho n i - set_point road i) <= q ^ n * B.
  Proof.
    intros M B HM HB. destruct (decay _ _ _ _ _ given M HM) as [Hq H]. split; [exact Hq|].
    intros n i Hi. eapply Rle_trans; [apply H, Hi|].
    apply Rmult_le_compat_l; [apply pow_le, Hq | apply HB, Hi].
  Qed.

  (** A limit is lifted in the end exactly where the demand at the set point is what the whole road can carry. *)
  Theorem cell_law_control_converges : continuous_at_set_points road -> forall j, is_face road j ->
    let steady_demand := demand_before road (set_point road) j in
    Un_cv (fun n => u n j) (steady_flow road / steady_demand) /\
    (Un_cv (fun n => u n j) 1 <-> steady_demand = steady_flow road).
  Proof. exact (control_converges _ _ _ _ _ given). Qed.
End Theorems.

(** On two cells the jam shrinks by at least 1/30 in each step, and every limit is lifted in the end. *)
Theorem example_cell_law :
  let rho := closed_loop two_cells (1 / 2) (1 / 2) two_cells_jam in
  admissible two_cells (1 / 2) (1 / 2) two_cells_jam (1 / 4) /\
  (forall n i, is_cell two_cells i -> Rabs (rho n i - 1 / 2) <= (29 / 30) ^ n) /\
  (forall j, is_face two_cells j -> Un_cv (fun n => cell_law two_cells (1 / 2) (rho n) j) 1).
Proof.
  split; [exact two_cells_admissible|]. split.
  - intros n i Hi. rewrite <- (Rmult_1_r (_ ^ n)).
    replace (29 / 30) with (1 - 1 / 2 * (1 / 4 / (15 / 8)) * (1 / 2)) by field.
    apply (cell_law_decays _ _ _ _ _ two_cells_admissible _ 1 two_cells_weights); [|exact Hi].
    intros c _. unfold two_cells_jam. simpl. apply Rabs_le. destruct (c =? 1)%nat; lra.
  - intros j Hj. apply (cell_law_control_converges _ _ _ _ _ two_cells_admissible two_cells_continuous j Hj).
    apply two_cells_balanced.
Qed.
