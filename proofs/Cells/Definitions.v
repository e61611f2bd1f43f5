(** The cell transmission model with limits on the demand, and the cell law. Both are our extension of the paper.
    Cells are numbered 1 to N from the inlet. Face j lies after cell j, so face 0 is the inlet and face N the outlet. *)
From Coq Require Import Reals.
Open Scope R_scope.

(** g 1 + ... + g j *)
Fixpoint total (g : nat -> R) (j : nat) : R :=
  match j with
  | O => 0
  | S i => total g i + g j
  end.

(** The least of g 0, ..., g j *)
Fixpoint least (g : nat -> R) (j : nat) : R :=
  match j with
  | O => g O
  | S i => Rmin (least g i) (g j)
  end.

Definition between (a b x : R) : Prop := a <= x <= b \/ b <= x <= a.

(** Each cell has its own width, set point and diagram. *)
Record cell_road := {
  cells : nat;
  width : nat -> R;
  set_point : nat -> R;
  demand : nat -> R -> R;
  supply : nat -> R -> R;
  arrivals : R;
  outlet_supply : R
}.

Section Model.
  Variable road : cell_road.
  Variables k dt : R.

  Definition is_cell (i : nat) : Prop := (1 <= i <= cells road)%nat.
  Definition is_face (j : nat) : Prop := (j <= cells road)%nat.

  Definition demand_before (rho : nat -> R) (j : nat) : R :=
    match j with
    | O => arrivals road
    | S _ => demand road j (rho j)
    end.

  Definition supply_after (rho : nat -> R) (j : nat) : R :=
    if (j <? cells road)%nat then supply road (S j) (rho (S j)) else outlet_supply road.

  (** The model, for any limits u. *)
  Definition face_flow (u rho : nat -> R) (j : nat) : R := Rmin (u j * demand_before rho j) (supply_after rho j).

  Definition model_step (u rho : nat -> R) (i : nat) : R :=
    rho i + dt / width road i * (face_flow u rho (pred i) - face_flow u rho i).

  (** The law: W, P and u. *)
  Definition weight (rho : nat -> R) (j : nat) : R := 1 + k * total (fun i => width road i * (rho i - set_point road i)) j.

  Definition bottleneck (rho : nat -> R) : R :=
    least (fun j => Rmin (demand_before rho j) (supply_after rho j) / weight rho j) (cells road).

  Definition cell_law (rho : nat -> R) (j : nat) : R := bottleneck rho * weight rho j / demand_before rho j.

  (** The densities after n steps under the law. *)
  Fixpoint closed_loop (rho0 : nat -> R) (n : nat) : nat -> R :=
    match n with
    | O => rho0
    | S before => let rho := closed_loop rho0 before in model_step (cell_law rho) rho
    end.

  (** The hypotheses. The number m is any positive lower bound on the demands and supplies that can occur. *)
  Record admissible (rho0 : nat -> R) (m : R) : Prop := {
    width_positive : forall i, is_cell i -> 0 < width road i;
    set_point_positive : forall i, is_cell i -> 0 < set_point road i;
    initial_positive : forall i, is_cell i -> 0 < rho0 i;
    gain_positive : 0 < k;
    gain_small : k * total (fun i => width road i * set_point road i) (cells road) < 1;
    step_positive : 0 < dt;
    step_small : k * arrivals road * dt <= 1;
    floor_positive : 0 < m;
    ends_flow : m <= arrivals road /\ m <= outlet_supply road;
    cells_flow : forall i r, is_cell i -> between (rho0 i) (set_point road i) r -> m <= demand road i r /\ m <= supply road i r
  }.

  Definition continuous_at_set_points : Prop := forall i, is_cell i ->
    continuity_pt (demand road i) (set_point road i) /\ continuity_pt (supply road i) (set_point road i).

  (** The most that the whole road can carry at its set points. *)
  Definition steady_flow : R :=
    least (fun j => Rmin (demand_before (set_point road) j) (supply_after (set_point road) j)) (cells road).
End Model.

(** An instance: two cells of widths 1 and 2 with a triangular diagram, light traffic in the first and a jam in the second. *)
Definition two_cells : cell_road := {|
  cells := 2;
  width := INR;
  set_point := fun _ => 1 / 2;
  demand := fun _ r => Rmin r 1;
  supply := fun _ r => Rmin 1 (2 - r);
  arrivals := 1 / 2;
  outlet_supply := 1
|}.

Definition two_cells_jam (i : nat) : R := if (i =? 1)%nat then 1 / 4 else 3 / 2.
