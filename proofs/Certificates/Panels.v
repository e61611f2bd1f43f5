(** * The road as panels

    On each panel, in a variable that runs from -1 to 1, the initial density and its excess are
    polynomials with box coefficients. From here on the checker needs nothing else of the profile,
    not even a derivative. *)

From VslVerified Require Export Certificates.Segments Certificates.Polynomials Model.Profiles.

(** The witness for a panel: its right end, the order of the model, and the degree that is kept. *)
Record tile := Tile { tile_end : Q; tile_order : nat; tile_degree : nat }.

Record panel := { panel_start : Q; panel_end : Q; densities_on : list box; excesses_on : list box }.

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
Definition panel_of (set_point : box) (a : Q) (t : tile) (e : expression) (before : box) : panel :=
  let b := tile_end t in
  let models := curves unit_box in
  let density := cut plain unit_box (tile_degree t) (evaluate models (tile_order t) e [places_on a b]) in
  let deviation := add models density [(- set_point)%box] in
  let middles := map middle deviation in
  let error := range models (add models deviation (scale models minus_one (map point middles))) in
  let gain := add models (area_boxes middles) [hull box_zero (box_Z 2 * error)] in
  {| panel_start := a; panel_end := b; densities_on := density;
     excesses_on := add models [before] (scale models (box_Q ((b - a) / 2)) gain) |}.

Fixpoint panels_of (set_point : box) (a : Q) (tiles : list tile) (segments : list (Q * expression)) (before : box)
    : option (list panel) :=
  match tiles, segments with
  | [], [] => Some []
  | t :: tiles, (b, e) :: rest =>
    if Qlt_bool a (tile_end t) && Qle_bool (tile_end t) b then
      let p := panel_of set_point a t e before in
      let onward := if Qeq_bool (tile_end t) b then rest else segments in
      option_map (cons p) (panels_of set_point (tile_end t) tiles onward (span plain box_one (excesses_on p)))
    else None
  | _, _ => None
  end.

Section Panels.
Context {r : road} {rho0 : R -> R}.
Hypothesis regular : regular_road r.
Hypothesis continuous : continuous_on (positions r) rho0.

Definition true_panel (p : panel) : Prop :=
  Q2R (panel_start p) < Q2R (panel_end p) /\
  forall v, -1 <= v <= 1 -> let x := place (panel_start p) (panel_end p) v in
    positions r x /\ curve_takes v (densities_on p) (rho0 x) /\ curve_takes v (excesses_on p) (excess r rho0 x).

Definition on_panel (x : R) (p : panel) : Prop := Q2R (panel_start p) <= x <= Q2R (panel_end p).

Variable Set_point : box.
Hypothesis target : set_point r ∈ Set_point.

Lemma panel_sound a t e before :
  0 <= Q2R a < Q2R (tile_end t) -> Q2R (tile_end t) <= road_length r ->
  (forall x, Q2R a <= x <= Q2R (tile_end t) -> rho0 x = meaning e [x]) -> excess r rho0 (Q2R a) ∈ before ->
  true_panel (panel_of Set_point a t e before).
Proof.
  intros ordered within formula start. split; [easy |]. unfold panel_of. cbn [panel_start panel_end densities_on excesses_on].
  set (b := tile_end t) in *. set (density := cut _ _ _ _). set (deviation := add (curves unit_box) density _).
  set (middles := map middle deviation). set (error := range _ _). set (half := (Q2R b - Q2R a) / 2).
  pose proof (fun v between => curves_sound _ v (in_unit v between)) as base.
  assert (placed : forall v, -1 <= v <= 1 -> Q2R a <= place a b v <= Q2R b) by (intros; unfold place; nra).
  assert (on : forall v, -1 <= v <= 1 -> positions r (place a b v)) by (intros v ?%placed; bounds).
  assert (densities : forall v, -1 <= v <= 1 -> curve_takes v density (rho0 (place a b v))).
  { intros v between. rewrite formula by auto. apply takes_cut; auto using plain_sound, in_unit.
    apply (holds_evaluate _ _ (base v between)). constructor; [apply takes_place | constructor]. }
  intros v between. split; [auto | split; [auto |]].
  destruct (mean_value (segment (-1) 1) (fun v => excess r rho0 (place a b v) - half * area middles v)
              (fun v => half * (rho0 (place a b v) - set_point r - polynomial middles v)) (-1) v)
    as (c & earlier & mean); [| easy | intros; bounds |].
  { intros z member. pose proof (area_derivative (segment (-1) 1) middles z member).
    assert (derivative_within (segment (-1) 1) (place a b) z half) by (unfold place, half; differentiate; ring).
    pose proof (derivative_comp _ _ _ _ _ _ _ (excess_derivative regular rho0 continuous _ (on z member)) H0 on).
    differentiate. ring. }
  set (missed := _ - _ - polynomial middles c) in mean. assert (missed ∈ error).
  { assert (near : -1 <= c <= 1) by lra. apply (holds_range _ _ (base c near)).
    replace missed with (rho0 (place a b c) + - set_point r + - (1) * polynomial middles c) by (unfold missed; ring).
    apply (base c near); [apply (base c near); [auto | apply takes_single, in_neg, target] |].
    apply (holds_scale _ _ (base c near)); [apply in_neg, in_one | apply takes_polynomial]. }
  rewrite area_start in mean. replace (place a b (-1)) with (Q2R a) in mean by (unfold place; lra).
  replace (excess r rho0 (place a b v)) with (excess r rho0 (Q2R a) + half * (area middles v + (v + 1) * missed)) by lra.
  apply (base v between); [now apply takes_single |]. apply (holds_scale _ _ (base v between)).
  - replace half with (Q2R ((b - a) / 2)) by now autorewrite with reals. apply in_Q.
  - apply (base v between); [apply takes_area | apply takes_single].
    apply (in_hull 0 (2 * missed)); [boxes.. |]. destruct (Rle_dec 0 missed); [left | right]; nra.
Qed.

Lemma panels_sound tiles : forall a segments before panels,
  panels_of Set_point a tiles segments before = Some panels ->
  0 <= Q2R a -> made_of rho0 (road_length r) (Q2R a) segments -> excess r rho0 (Q2R a) ∈ before ->
  List.Forall true_panel panels /\
  (Q2R a < road_length r -> forall x, Q2R a <= x <= road_length r -> List.Exists (on_panel x) panels).
Proof.
  induction tiles as [| t tiles IH]; intros a [| [b e] rest] before panels; cbn [panels_of]; try easy.
  - intros [= <-] _ ->. split; [constructor | lra].
  - destruct (_ && _) eqn:ordered; [comparisons | easy]. intros built sign (formula & within & later) start.
    assert (first : true_panel (panel_of Set_point a t e before)).
    { apply panel_sound; try easy; [lra |]. intros. apply formula. lra. }
    destruct (panels_of _ (tile_end t) _ _ _) as [others |] eqn:onward; [injection built as <- | easy].
    apply IH in onward as [valid covers]; [| lra | |].
    + split; [now constructor |]. intros _ x between.
      destruct (Rle_dec x (Q2R (tile_end t))); [now left | right; apply covers; lra].
    + destruct Qeq_bool eqn:last; [apply Qeq_sound in last; now rewrite last |].
      split; [intros; apply formula; lra | easy].
    + apply in_span with 1; [apply in_one |].
      replace (Q2R (tile_end t)) with (place a (tile_end t) 1) by (unfold place; lra). apply first. lra.
Qed.

(** The boxes of x, of the initial density and of its excess, at one position. *)
Definition site_at (panels : list panel) (x : Q) : option (list box) :=
  match find (fun p => Qle_bool (panel_start p) x && Qle_bool x (panel_end p)) panels with
  | Some p =>
    let V := box_Q ((2 * x - panel_start p - panel_end p) / (panel_end p - panel_start p)) in
    Some [box_Q x; span plain V (densities_on p); span plain V (excesses_on p)]
  | None => None
  end.

Definition site (x : R) : list R := [x; rho0 x; excess r rho0 x].

Lemma site_sound panels x boxes :
  List.Forall true_panel panels -> site_at panels x = Some boxes ->
  positions r (Q2R x) /\ Forall2 in_box boxes (site (Q2R x)).
Proof.
  unfold site_at. rewrite Forall_forall. intros valid. destruct find as [p |] eqn:found; [intros [= <-] | easy].
  apply find_some in found as [[proper holds]%valid between]. comparisons.
  destruct (place_coordinate (panel_start p) (panel_end p) (Q2R x)) as [unit placed]; [easy.. |].
  specialize (holds _ unit). cbv zeta in holds. rewrite placed in holds. split; [easy |].
  set (v := (_ / _)%Q). replace (coordinate _ _ _) with (Q2R v) in holds by (unfold v; now autorewrite with reals).
  repeat constructor; [apply in_Q | eapply in_span; [apply in_Q | apply holds]..].
Qed.

End Panels.

Arguments true_panel r rho0 : clear implicits.
Arguments site r rho0 : clear implicits.
