(** * Bounds on the density and the control at one point

    Under either law, three numbers describe the road at a time: the decay and the tilt in
    rho = rho_star + decay (rho0 - rho_star) + tilt x, and the value g of (26) or (37). *)

From VslVerified Require Export Certificates.Windows Certificates.Floor.

(** The inputs of a slack, and of the formulas for the density and the flow. *)
Notation Position := (Input 0).
Notation Initial := (Input 1).
Notation Excess := (Input 2).
Notation Stage := (Input 3).
Notation Low := (Input 4).
Notation High := (Input 5).
Notation Decay := (Input 3).
Notation Tilt := (Input 4).
Notation Drive := (Input 5).

Definition density_formula (target : numeral) : expression := target + Decay * (Initial - target) + Tilt * Position.

(** [w] is a profile and [u] the control on it, for some decay, tilt and drive in the boxes. *)
Definition in_state (r : road) (rho0 : R -> R) (target : numeral) (flow : expression) (w u : R -> R) (boxes : list box) :=
  exists state, Forall2 in_box boxes state /\ forall x, positions r x ->
    w x = meaning (density_formula target) (site r rho0 x ++ state) /\
    u x = meaning flow (site r rho0 x ++ state) / flux r (w x).

Record row := Row { row_time : numeral; row_place : numeral;
                    density_low : numeral; density_high : numeral; control_low : numeral; control_high : numeral }.

Definition row_holds (law : (R -> R) -> R -> R) (rho : R -> R -> R) (b : row) : Prop :=
  value (density_low b) <= rho (value (row_time b)) (value (row_place b)) <= value (density_high b) /\
  value (control_low b) <= law (rho (value (row_time b))) (value (row_place b)) <= value (control_high b).

(** One conjunction, as a claim writes it. *)
Fixpoint rows_hold law rho (rows : list row) : Prop :=
  match rows with
  | [] => True
  | [b] => row_holds law rho b
  | b :: rest => row_holds law rho b /\ rows_hold law rho rest
  end.

Definition lies_between (low high : numeral) (X : box) : bool :=
  is_nonnegative (X - box_of low) && is_nonnegative (box_of high - X).

Lemma lies_between_sound low high x X : x ∈ X -> lies_between low high X = true -> value low <= x <= value high.
Proof. intros member [above below]%andb_prop. eapply nonnegative_sound in above, below; [| boxes..]. lra. Qed.

Definition state_passes (f : expression) (target : numeral) (flow : expression) (b : row) (inputs : list box) : bool :=
  let density := enclose (density_formula target) inputs in
  lies_between (density_low b) (density_high b) density &&
  lies_between (control_low b) (control_high b) (enclose flow inputs / enclose f [density]).

Lemma state_passes_sound r rho0 f target flow b w u here state :
  let x := value (row_place b) in
  positions r x -> Forall2 in_box here (site r rho0 x) -> in_state r rho0 target flow w u state ->
  flux r (w x) = meaning f [w x] -> state_passes f target flow b (here ++ state) = true ->
  value (density_low b) <= w x <= value (density_high b) /\ value (control_low b) <= u x <= value (control_high b).
Proof.
  intros x on placed (values & given & forms) formula [first second]%andb_prop.
  destruct (forms x on) as [density control]. pose proof (fun e => in_enclose e _ _ (Forall2_app placed given)) as encloses.
  pose proof (encloses (density_formula target)) as member. rewrite <- density in member.
  split; [revert first | revert second]; apply lies_between_sound; [easy |].
  rewrite control, formula. auto using in_div, in_enclose_one.
Qed.

(** What the checker has established before it turns to the law. *)
Record setting (r : road) (rho0 : R -> R) (f : expression) (target : numeral) (m : R) (panels : list panel) : Prop := {
  setting_regular : regular_road r;
  setting_profile : profile r rho0;
  setting_target : set_point r = value target;
  setting_flux : forall rho, m <= rho -> flux r rho = meaning f [rho];
  setting_floor : m <= set_point r /\ at_least r m rho0;
  setting_panels : List.Forall (true_panel r rho0) panels;
  setting_tiled : forall x, positions r x -> List.Exists (on_panel x) panels }.
