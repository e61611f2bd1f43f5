(** * Bounds on the density and the control at one point

    Under either law, three numbers describe the road at a time: the decay and the tilt in
    rho = rho_star + decay (rho0 - rho_star) + tilt x, and the value g of (26) or (37). *)

From VslVerified Require Export Certificates.Windows.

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
Definition in_state (c : corridor) (rho0 : R -> R) (flow : expression) (w u : R -> R) (boxes : list box) : Prop :=
  exists decay tilt drive, Forall2 in_box boxes [decay; tilt; drive] /\ forall x, on_corridor c x ->
    w x = affine_image c rho0 decay tilt x /\
    u x = meaning flow [x; rho0 x; corridor_excess c rho0 x; decay; tilt; drive] / flux_at c x (w x).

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

Definition state_passes (d : diagram) (flow : expression) (b : row) (inputs : list box) : bool :=
  let density := enclose (density_formula (diagram_target d)) inputs in
  lies_between (density_low b) (density_high b) density &&
  lies_between (control_low b) (control_high b) (enclose flow inputs / enclose (diagram_flux d) [density]).

Lemma state_passes_sound c rho0 p flow b w u state :
  let x := fraction (row_place b) in
  true_panel c rho0 p -> on_panel (Q2R x) p -> holds_at c rho0 (panel_section c p) p (Q2R x) ->
  in_state c rho0 flow w u state -> state_passes p flow b (site_boxes p x ++ state) = true ->
  value (density_low b) <= w (value (row_place b)) <= value (density_high b) /\
  value (control_low b) <= u (value (row_place b)) <= value (control_high b).
Proof.
  intros x valid here [same initial] (decay & tilt & drive & given & forms) [first second]%andb_prop.
  rewrite <- (fraction_value (row_place b)). fold x.
  destruct (forms _ (panel_on_corridor p _ valid here)) as [density control].
  pose proof (fun e => in_enclose e _ _ (Forall2_app (site_sound p x valid here) given)) as encloses.
  destruct valid as [_ [[flux target _] _ _ _ _] _ _]. unfold affine_image in density. rewrite same, initial in *.
  assert (member : w (Q2R x) ∈ enclose (density_formula (diagram_target p)) (site_boxes p x ++ state))
    by (rewrite density, target; apply (encloses (density_formula _))).
  split; [revert first | revert second]; apply lies_between_sound; [easy |].
  rewrite control, flux. apply in_div; [apply encloses | now apply in_enclose_one].
Qed.
