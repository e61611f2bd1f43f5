(** * The road as panels

    On each panel, in a variable that runs from -1 to 1, the initial density and its excess are
    polynomials with box coefficients. From here on the checker needs nothing else of the profile,
    not even a derivative. A panel lies within one section, and at its end has the limits from the left. *)

From VslVerified Require Export Certificates.Chains Certificates.Polynomials Corridor.Profiles.

(** The witness for a panel: its right end, the order of the model, and the degree that is kept. *)
Record tile := Tile { tile_end : Q; tile_order : nat; tile_degree : nat }.

(** A section as formulas, with a flowing range. *)
Record diagram := { diagram_flux : expression; diagram_target : numeral; diagram_low : Q; diagram_high : Q }.

Record represents (s : section) (d : diagram) : Prop := {
  represents_flux : forall rho, section_flux s rho = meaning (diagram_flux d) [rho];
  represents_target : section_set_point s = value (diagram_target d);
  represents_range : flowing_range s (Q2R (diagram_low d)) (Q2R (diagram_high d)) }.

Lemma flux_represented s f target low high :
  (forall rho, section_flux s rho = meaning f [rho]) -> section_set_point s = value target ->
  0 < Q2R low -> Q2R low <= value target <= Q2R high -> Q2R high <= section_max_density s ->
  all_values is_positive f low high = true -> represents s (Build_diagram f target low high).
Proof.
  intros formula same ? ? ? [continuous values]%all_values_sound. split; [easy.. | split]; simpl; [lra | lra | |].
  - revert continuous. apply continuous_on_equal. intros. now rewrite formula.
  - intros rho (Y & member & sign)%values. rewrite formula. exact (positive_sound _ _ member sign).
Qed.

(** What holds on a stretch with one section and one formula for the initial density. *)
Record piece := { piece_diagram :> diagram; piece_profile : expression }.

Record panel := {
  panel_start : Q; panel_end : Q; panel_piece :> piece; densities_on : list box; excesses_on : list box }.

Definition places_on (a b : Q) : list box := [box_Q ((a + b) / 2); box_Q ((b - a) / 2)].

Definition place (a b : Q) (v : R) : R := (Q2R a + Q2R b) / 2 + v * ((Q2R b - Q2R a) / 2).

Lemma takes_place a b v : curve_takes v (places_on a b) (place a b v).
Proof.
  eapply takes_cons; [apply in_Q | apply takes_single, in_Q |]. now autorewrite with reals.
Qed.

Definition coordinate (a b : Q) (x : R) : R := (2 * x - Q2R a - Q2R b) / (Q2R b - Q2R a).

Lemma place_coordinate a b x :
  Q2R a < Q2R b -> Q2R a <= x <= Q2R b -> -1 <= coordinate a b x <= 1 /\ place a b (coordinate a b x) = x.
Proof.
  intros. unfold place, coordinate. split; [split; [apply Rle_div_r | apply Rle_div_l] | field]; lra.
Qed.

(** The excess is the integral of the model's middle, plus the length times what that leaves out. *)
Definition panel_of (a : Q) (t : tile) (here : piece) (before : box) : panel :=
  let b := tile_end t in
  let models := curves unit_box in
  let density := cut plain unit_box (tile_degree t) (evaluate models (tile_order t) (piece_profile here) [places_on a b]) in
  let deviation := add models density [(- box_of (diagram_target here))%box] in
  let middles := map middle deviation in
  let error := range models (add models deviation (scale models minus_one (map point middles))) in
  let gain := add models (area_boxes middles) [hull box_zero (box_Z 2 * error)] in
  {| panel_start := a; panel_end := b; panel_piece := here; densities_on := density;
     excesses_on := add models [before] (scale models (box_Q ((b - a) / 2)) gain) |}.

(** Each piece comes with its right end. *)
Fixpoint panels_of (a : Q) (tiles : list tile) (pieces : list (Q * piece)) (before : box) : option (list panel) :=
  match tiles, pieces with
  | [], [] => Some []
  | t :: tiles, (b, here) :: rest =>
    if Qlt_bool a (tile_end t) && Qle_bool (tile_end t) b then
      let p := panel_of a t here before in
      let onward := if Qeq_bool (tile_end t) b then rest else pieces in
      option_map (cons p) (panels_of (tile_end t) tiles onward (span plain box_one (excesses_on p)))
    else None
  | _, _ => None
  end.

Lemma panel_pieces p tiles : forall a pieces before panels,
  panels_of a tiles pieces before = Some panels -> In p panels -> exists b, In (b, panel_piece p) pieces.
Proof.
  induction tiles as [| t tiles IH]; intros a [| [b here] rest] before panels; cbn [panels_of]; try easy; [now intros [= <-] |].
  destruct (_ && _); [| easy]. destruct (panels_of (tile_end t) _ _ _) as [others |] eqn:onward; [| easy].
  intros [= <-] [<- | [far listed]%(IH _ _ _ _ onward)]; [exists b; now left | exists far]. now destruct Qeq_bool; [right |].
Qed.

(** The vehicles on the panels at their set points. *)
Fixpoint vehicles_at_rest (panels : list panel) : Q :=
  match panels with
  | [] => 0
  | p :: rest => Qred ((panel_end p - panel_start p) * fraction (diagram_target p) + vehicles_at_rest rest)
  end.

Section Panels.
Context {c : corridor} {rho0 : R -> R}.
Notation L := (corridor_length c).
Notation offset := (fun x => rho0 x - set_point_at c x).

Definition density_on (here : piece) (x : R) : R := meaning (piece_profile here) [x].

Definition holds_at (s : section) (here : piece) (x : R) : Prop := section_at c x = s /\ rho0 x = density_on here x.

Record true_piece (s : section) (here : piece) (a b : R) : Prop := {
  piece_represents : represents s here;
  piece_within : b <= L;
  piece_continuous : continuous_on (segment a b) (density_on here);
  piece_in_range : forall x, a <= x <= b -> Q2R (diagram_low here) <= density_on here x <= Q2R (diagram_high here);
  piece_holds : forall x, belongs L a b x -> holds_at s here x }.

Lemma true_part s here a b from to : true_piece s here a b -> a <= from -> to <= b -> true_piece s here from to.
Proof.
  intros [? ? Cg range holds] ? ?. split; [easy | lra | now apply (continuous_within_segment a b) | intros; apply range; lra |].
  intros x ?. apply holds. unfold belongs in *. lra.
Qed.

(** The pieces lead from [a] to the outlet. *)
Fixpoint true_pieces (a : R) (pieces : list (Q * piece)) : Prop :=
  match pieces with
  | [] => a = L
  | (b, here) :: rest => (exists s, true_piece s here a (Q2R b)) /\ true_pieces (Q2R b) rest
  end.

Definition site (p : panel) (x : R) : list R := [x; density_on p x; corridor_excess c rho0 x].

Definition panel_section (p : panel) : section := section_at c (Q2R (panel_start p)).

Record true_panel (p : panel) : Prop := {
  panel_proper : 0 <= Q2R (panel_start p) < Q2R (panel_end p);
  panel_true : true_piece (panel_section p) p (Q2R (panel_start p)) (Q2R (panel_end p));
  panel_excess : continuous_on (segment (Q2R (panel_start p)) (Q2R (panel_end p))) (corridor_excess c rho0);
  panel_models : forall v, -1 <= v <= 1 -> let x := place (panel_start p) (panel_end p) v in
    curve_takes v (densities_on p) (density_on p x) /\ curve_takes v (excesses_on p) (corridor_excess c rho0 x) }.

Definition on_panel (x : R) (p : panel) : Prop := Q2R (panel_start p) <= x <= Q2R (panel_end p).
Definition in_panel (x : R) (p : panel) : Prop := belongs L (Q2R (panel_start p)) (Q2R (panel_end p)) x.

Lemma panel_on_corridor p x : true_panel p -> on_panel x p -> on_corridor c x.
Proof. intros [? [_ ? _ _ _] _ _] []. split; lra. Qed.

Let piece_offset s here a b x :
  true_piece s here a b -> a <= x < b -> offset x = density_on here x - value (diagram_target here).
Proof. intros [[_ <- _] _ _ _ holds] ?. destruct (holds x) as [-> ->]; [unfold belongs; lra | easy]. Qed.

Lemma panel_sound s a t here before :
  0 <= Q2R a < Q2R (tile_end t) -> true_piece s here (Q2R a) (Q2R (tile_end t)) ->
  ex_RInt offset 0 (Q2R a) -> corridor_excess c rho0 (Q2R a) ∈ before -> true_panel (panel_of a t here before).
Proof.
  intros ordered valid integrable start. set (b := tile_end t) in *. set (target := value (diagram_target here)).
  assert (slope : derivative_on (segment (Q2R a) (Q2R b)) (corridor_excess c rho0) (fun x => density_on here x - target)).
  { pose proof (piece_continuous _ _ _ _ valid). apply piece_slope; [easy | continuity_rules |].
    intros z. exact (piece_offset _ _ _ _ z valid). }
  split; [easy | | exact (derivative_continuous _ _ _ slope) |].
  { unfold panel_section. simpl. destruct (piece_holds _ _ _ _ valid (Q2R a)) as [-> _]; [unfold belongs; lra | easy]. }
  unfold panel_of. cbn [panel_start panel_end panel_piece densities_on excesses_on]. fold b.
  set (density := cut _ _ _ _). set (deviation := add (curves unit_box) density _).
  set (middles := map middle deviation). set (error := range _ _). set (half := (Q2R b - Q2R a) / 2).
  pose proof (fun v between => curves_sound _ v (in_unit v between)) as base.
  assert (on : forall v, -1 <= v <= 1 -> Q2R a <= place a b v <= Q2R b) by (intros; unfold place; nra).
  assert (densities : forall v, -1 <= v <= 1 -> curve_takes v density (density_on here (place a b v))).
  { intros v between. apply takes_cut; auto using plain_sound, in_unit.
    apply (holds_evaluate _ _ (base v between)). constructor; [apply takes_place | constructor]. }
  intros v between. split; [auto |].
  destruct (mean_value (segment (-1) 1) (fun v => corridor_excess c rho0 (place a b v) - half * area middles v)
              (fun v => half * (density_on here (place a b v) - target - polynomial middles v)) (-1) v)
    as (u & earlier & mean); [| easy | intros; bounds |].
  { intros z member. pose proof (area_derivative (segment (-1) 1) middles z member).
    assert (placing : derivative_within (segment (-1) 1) (place a b) z half) by (unfold place, half; differentiate; ring).
    pose proof (derivative_comp _ _ _ _ _ _ _ (slope _ (on z member)) placing on). differentiate. ring. }
  set (missed := _ - _ - polynomial middles u) in mean. assert (missed ∈ error).
  { assert (near : -1 <= u <= 1) by lra. apply (holds_range _ _ (base u near)).
    replace missed with (density_on here (place a b u) + - target + - (1) * polynomial middles u) by (unfold missed; ring).
    apply (base u near); [apply (base u near); [auto | apply takes_single, in_neg, in_numeral] |].
    apply (holds_scale _ _ (base u near)); [apply in_neg, in_one | apply takes_polynomial]. }
  rewrite area_start in mean. replace (place a b (-1)) with (Q2R a) in mean by (unfold place; lra).
  replace (corridor_excess c rho0 (place a b v))
    with (corridor_excess c rho0 (Q2R a) + half * (area middles v + (v + 1) * missed)) by lra.
  apply (base v between); [now apply takes_single |]. apply (holds_scale _ _ (base v between)).
  - replace half with (Q2R ((b - a) / 2)) by now autorewrite with reals. apply in_Q.
  - apply (base v between); [apply takes_area | apply takes_single].
    apply (in_hull 0 (2 * missed)); [boxes.. |]. destruct (Rle_dec 0 missed); [left | right]; nra.
Qed.

(** True panels that lead from [a] to the outlet. *)
Fixpoint true_panels (a : R) (panels : list panel) : Prop :=
  match panels with
  | [] => a = L
  | p :: rest => Q2R (panel_start p) = a /\ true_panel p /\ true_panels (Q2R (panel_end p)) rest
  end.

Lemma panels_sound tiles : forall a pieces before panels,
  panels_of a tiles pieces before = Some panels -> 0 <= Q2R a -> true_pieces (Q2R a) pieces ->
  ex_RInt offset 0 (Q2R a) -> corridor_excess c rho0 (Q2R a) ∈ before -> true_panels (Q2R a) panels.
Proof.
  induction tiles as [| t tiles IH]; intros a [| [b here] rest] before panels; cbn [panels_of]; try easy.
  - now intros [= <-].
  - destruct (_ && _) eqn:ordered; [comparisons | easy]. intros built sign ([s valid] & later) integrable start.
    assert (part : true_piece s here (Q2R a) (Q2R (tile_end t))) by (eapply true_part; [exact valid | lra..]).
    assert (first : true_panel (panel_of a t here before)) by now apply (panel_sound s).
    destruct (panels_of (tile_end t) _ _ _) as [others |] eqn:onward; [injection built as <- | easy].
    do 2 (split; [easy |]). apply (IH _ _ _ _ onward); [lra | | |].
    + destruct Qeq_bool eqn:last; [apply Qeq_sound in last; now rewrite last |].
      split; [exists s; eapply true_part; [exact valid | lra..] | easy].
    + apply (ex_RInt_Chasles _ _ _ _ integrable). eexists. pose proof (piece_continuous _ _ _ _ part).
      apply (piece_integral _ (fun x => density_on here x - value (diagram_target here)) _ (Q2R (tile_end t)));
        [continuity_rules | exact (fun z => piece_offset _ _ _ _ z part) | lra].
    + apply in_span with 1; [apply in_one |].
      replace (Q2R (tile_end t)) with (place a (tile_end t) 1) by (unfold place; lra). apply (panel_models _ first). lra.
Qed.

Lemma panels_from_inlet tiles pieces panels :
  panels_of 0 tiles pieces box_zero = Some panels -> true_pieces 0 pieces -> true_panels 0 panels.
Proof.
  intros built valid. apply panels_sound in built; rewrite Q2R_whole in *; [easy | lra | easy | apply ex_RInt_point |].
  rewrite corridor_excess_inlet. apply in_zero.
Qed.

Lemma listed_panel_true panels : forall a p, true_panels a panels -> In p panels -> true_panel p.
Proof. induction panels as [| first rest IH]; [easy |]. intros a p (_ & ? & ?) [<- | ?]; eauto. Qed.

Lemma panels_cover panels : forall a x, true_panels a panels -> a < L -> a <= x <= L -> exists p, In p panels /\ in_panel x p.
Proof.
  induction panels as [| p rest IH]; intros a x; simpl; [lra |]. intros (<- & [_ [_ ? _ _ _] _ _] & later) ? ?.
  destruct (classic (in_panel x p)) as [| elsewhere]; [eauto |]. unfold in_panel, belongs in elsewhere.
  destruct (IH _ x later) as (? & ? & ?); [lra.. | eauto].
Qed.

Lemma panels_piecewise panels : forall a, true_panels a panels -> a < L -> piecewise_continuous rho0 a L.
Proof.
  induction panels as [| p rest IH]; intros a; simpl; [lra |]. intros (<- & [? [_ [inner | last] Cg _ holds] _ _] & later) ?.
  - apply (another_piece _ _ (Q2R (panel_end p)) _ (density_on p)); [easy.. | | auto]. intros. apply holds. unfold belongs. lra.
  - rewrite last in *. apply one_piece; [easy |]. revert Cg. apply continuous_on_equal.
    intros. symmetry. apply holds. unfold belongs. bounds.
Qed.

Lemma panels_vehicles panels :
  forall a, true_panels a panels -> is_RInt (fun x => set_point_at c x) a L (Q2R (vehicles_at_rest panels)).
Proof.
  induction panels as [| p rest IH]; intros a; cbn [true_panels vehicles_at_rest].
  - intros ->. rewrite Q2R_whole. apply @is_RInt_point.
  - intros (<- & [? [[_ target _] _ _ _ holds] _ _] & later%IH). rewrite Q2R_reduced. autorewrite with reals.
    refine (is_RInt_Chasles _ _ _ _ _ _ _ later). eapply is_RInt_ext, (is_RInt_const _ _ (value (diagram_target p))).
    rewrite Rmin_left, Rmax_right by lra. intros x ?. destruct (holds x) as [-> _]; [unfold belongs; lra | easy].
Qed.

Definition range_of (p : panel) : ranged_section :=
  {| ranged := panel_section p; range_low := Q2R (diagram_low p); range_high := Q2R (diagram_high p) |}.

Lemma panels_within_ranges {panels} : regular_corridor c -> true_panels 0 panels -> within_ranges c (map range_of panels) rho0.
Proof.
  intros [proper _] given. split; [now apply (panels_piecewise panels) |]. intros x on.
  destruct (panels_cover _ _ x given proper on) as (p & laid & inside). exists (range_of p). split; [now apply in_map |].
  destruct (listed_panel_true _ _ _ given laid) as [_ [[_ _ flowing] _ _ range holds] _ _], (holds x inside) as [? ->].
  do 2 (split; [easy |]). apply range, inside.
Qed.

(** The boxes of x, of the initial density and of its excess, at one position of a panel. *)
Definition site_boxes (p : panel) (x : Q) : list box :=
  let V := box_Q ((2 * x - panel_start p - panel_end p) / (panel_end p - panel_start p)) in
  [box_Q x; span plain V (densities_on p); span plain V (excesses_on p)].

Lemma site_sound p x : true_panel p -> on_panel (Q2R x) p -> Forall2 in_box (site_boxes p x) (site p (Q2R x)).
Proof.
  intros [proper _ _ holds] between.
  destruct (place_coordinate (panel_start p) (panel_end p) (Q2R x)) as [unit placed]; [easy.. |].
  specialize (holds _ unit). cbv zeta in holds. rewrite placed in holds. unfold site_boxes.
  set (v := (_ / _)%Q). replace (coordinate _ _ _) with (Q2R v) in holds by (unfold v; now autorewrite with reals).
  repeat constructor; [apply in_Q | eapply in_span; [apply in_Q | apply holds]..].
Qed.

End Panels.

Arguments holds_at c rho0 : clear implicits.
Arguments true_piece c rho0 : clear implicits.
Arguments true_pieces c rho0 : clear implicits.
Arguments panel_section c : clear implicits.
Arguments true_panel c rho0 : clear implicits.
Arguments in_panel c : clear implicits.
Arguments true_panels c rho0 : clear implicits.
Arguments site c rho0 : clear implicits.

(** A position on a jump belongs to the panel that starts there. *)
Definition owns (L x : Q) (here : panel) : bool :=
  Qle_bool (panel_start here) x && Qle_bool x (panel_end here) && (Qlt_bool x (panel_end here) || Qeq_bool (panel_end here) L).

Lemma owner_sound c rho0 panels extent x here :
  corridor_length c = value extent -> true_panels c rho0 0 panels -> find (owns (fraction extent) x) panels = Some here ->
  In here panels /\ true_panel c rho0 here /\ in_panel c (Q2R x) here.
Proof.
  intros long given [laid [between position%orb_prop]%andb_prop]%find_some. split; [easy |].
  split; [exact (listed_panel_true _ _ _ given laid) |]. unfold in_panel, belongs. destruct position; comparisons; lra.
Qed.
