(** * Signs of a slack over a window

    A slack is a formula in the stage of the loop, two levels and a place on the road. A cover
    shows that it is nonnegative at every place, and a trail that at each moment it is so at some
    place. The witness chooses the cuts and the tracks, and any choice is sound. *)

From VslVerified Require Export Certificates.Panels Certificates.Parabola.

(** A track is a polynomial in the distance of the window's parameter from [origin]. *)
Record probe := Probe { probe_order : nat; origin : float; track : list float }.

(** [Beside] is for a track on a corner of the flux. It tests the places within [gap] of the track, and
    those on each side, separately. *)
Inductive cover :=
| Clear (p : probe)
| Beside (p : probe) (gap : float)
| Early (cut : float) (before after : cover)
| Left (cut : float) (before after : cover).

(** A track may leave its panel by [overshoot]. The place is then the end of the panel. *)
Inductive trail :=
| Reach (slack panel : nat) (p : probe) (overshoot : float)
| Until (cut : float) (before after : trail).

(** Plain intervals on the whole cell. *)
Definition Coarse : cover := Clear (Probe 0 PrimFloat.zero []).

(** A slack is the least or the greatest of its branches, and each branch has a model of its own. *)
Fixpoint branches_pass (test : expression -> bool) (slack : expression) : bool :=
  match slack with
  | Min a b => if branches_pass test a then branches_pass test b else false
  | Max a b => if branches_pass test a then true else branches_pass test b
  | _ => test slack
  end.

Lemma branches_sound test inputs slack :
  (forall e, test e = true -> 0 <= meaning e inputs) -> branches_pass test slack = true -> 0 <= meaning slack inputs.
Proof.
  intros tested. induction slack; try apply tested; cbn [branches_pass meaning]; destruct (branches_pass test slack1); intros.
  - apply Rmin_glb; auto.
  - easy.
  - apply Rmax_Rle. auto.
  - apply Rmax_Rle. auto.
Qed.

Section Window.
(** [course V order s] gives the stage and the levels for a model [s] of the parameter. *)
Variable course : forall V, nat -> model (curves V) -> list (model (curves V)).

Definition offsets (S : box) (p : probe) : box := S - point (origin p).
Definition visits (S : box) (p : probe) : box := span plain (offsets S p) (map point (track p)).

Definition passes (slack : expression) (on : panel) (S D : box) (p : probe) : bool :=
  let V := offsets S p in
  let order := probe_order p in
  let across := horner (sheets V D) order [map point (track p); [box_one]] in
  let site := map across [places_on (panel_start on) (panel_end on); densities_on on; excesses_on on] in
  let stage := map (fun m => [m]) (course V order [point (origin p); box_one]) in
  branches_pass (fun branch => never_negative V D (evaluate (sheets V D) order branch (site ++ stage))) slack.

Definition in_three_parts (test : box -> bool) (gap : float) (D : box) : bool :=
  let G := point gap in
  forallb (fun part => if is_empty part then true else test part) [up_to (- G) D; up_to G (from_on (- G) D); from_on G D].

Lemma three_parts_sound test gap D d : in_three_parts test gap D = true -> d ∈ D -> exists part, d ∈ part /\ test part = true.
Proof.
  unfold in_three_parts. rewrite forallb_forall. intros passed member.
  pose proof (in_point gap) as upper. pose proof (in_neg _ _ upper) as lower.
  assert (exists part, d ∈ part /\ (if is_empty part then true else test part) = true) as (part & inside & tested).
  { destruct (Rle_dec d (- real_of gap)); [| destruct (Rle_dec d (real_of gap))]; eexists.
    - split; [now apply (in_up_to _ _ _ _ member lower) | apply passed; simpl; auto].
    - assert (onward : d ∈ from_on (- point gap) D) by (apply (in_from_on _ _ _ _ member lower); lra).
      split; [now apply (in_up_to _ _ _ _ onward upper) | apply passed; simpl; auto].
    - split; [apply (in_from_on _ _ _ _ member upper); lra | apply passed; simpl; auto]. }
  destruct (is_empty part) eqn:empty; [now destruct (not_empty _ _ inside) | eauto].
Qed.

Fixpoint covers (slack : expression) (on : panel) (S cell : box) (c : cover) : bool :=
  match c with
  | Clear p => passes slack on S (cell - visits S p) p
  | Beside p gap => in_three_parts (fun D => passes slack on S D p) gap (cell - visits S p)
  | Early cut a b => covers slack on (up_to (point cut) S) cell a && covers slack on (from_on (point cut) S) cell b
  | Left cut a b => covers slack on S (up_to (point cut) cell) a && covers slack on S (from_on (point cut) cell) b
  end.

Fixpoint reaches (slacks : list (diagram -> expression)) (panels : list panel) (S : box) (t : trail) : bool :=
  match t with
  | Reach slack on p overshoot =>
    match nth_error slacks slack, nth_error panels on with
    | Some slack, Some on =>
      let W := point overshoot in
      is_nonnegative W && is_nonnegative (box_one + W - visits S p) && is_nonnegative (box_one + W + visits S p) &&
      passes (slack on) on S (hull (- W) W) p
    | _, _ => false
    end
  | Until cut a b => reaches slacks panels (up_to (point cut) S) a && reaches slacks panels (from_on (point cut) S) b
  end.

Context {freeway : corridor} {rho0 : R -> R}.
Variables (s : R) (stage : list R).
Hypothesis course_sound : forall V order v m,
  v ∈ V -> curve_takes v m s -> Forall2 (curve_takes v) (course V order m) stage.

Notation tracked p := (polynomial (track p) (s - real_of (origin p))).

Lemma in_visits S p : s ∈ S -> tracked p ∈ visits S p.
Proof. intros. eapply in_span; [| apply takes_polynomial]. unfold offsets. boxes. Qed.

Lemma passes_sound slack on S D p v :
  true_panel freeway rho0 on -> passes slack on S D p = true -> s ∈ S -> -1 <= v <= 1 -> v - tracked p ∈ D ->
  0 <= meaning slack (site freeway rho0 on (place (panel_start on) (panel_end on) v) ++ stage).
Proof.
  intros [_ _ _ valid] passed moment between distance. set (along := s - real_of (origin p)) in *.
  assert (member : along ∈ offsets S p) by (unfold offsets, along; boxes).
  pose proof (sheets_sound _ _ _ _ member distance) as base. revert passed. apply branches_sound. intros branch.
  apply (never_negative_sound _ _ _ _ _ _ member distance), (holds_evaluate _ _ base), Forall2_app.
  - destruct (valid v between) as [? ?].
    repeat (constructor; [apply (holds_horner _ _ v _ base); [| auto using takes_place] |]); [.. | constructor];
      (eapply takes_cons; [apply takes_polynomial | apply takes_single, takes_single, in_one | ring]).
  - assert (parameter : curve_takes along [point (origin p); box_one] s).
    { eapply takes_cons; [apply in_point | apply takes_single, in_one | unfold along; ring]. }
    generalize (course_sound _ (probe_order p) _ _ member parameter). generalize stage.
    induction 1; constructor; [now apply takes_single | easy].
Qed.

Lemma covers_sound slack on x c :
  true_panel freeway rho0 on -> on_panel x on -> s ∈ unit_box -> covers slack on unit_box unit_box c = true ->
  0 <= meaning slack (site freeway rho0 on x ++ stage).
Proof.
  intros valid here. destruct (place_coordinate _ _ x (proj2 (panel_proper _ valid)) here) as [between placed].
  set (v := coordinate _ _ x) in *. rewrite <- placed. generalize (in_unit v between).
  generalize unit_box at 1 4 as cell. generalize unit_box as S.
  induction c as [p | p gap | cut a IHa b IHb | cut a IHa b IHb]; intros S cell member moment passed;
    cbn [covers] in passed.
  - apply (passes_sound _ _ _ _ _ _ valid passed moment between). auto using in_sub, in_visits.
  - destruct (three_parts_sound _ _ _ _ passed (in_sub _ _ _ _ member (in_visits S p moment))) as (D & distance & tested).
    exact (passes_sound _ _ _ _ _ _ valid tested moment between distance).
  - tests. destruct (cut_box cut _ _ moment); eauto.
  - tests. destruct (cut_box cut _ _ member); eauto.
Qed.

Lemma reaches_sound slacks panels t : (forall on, In on panels -> true_panel freeway rho0 on) ->
  forall S, s ∈ S -> reaches slacks panels S t = true ->
  exists slack (on : panel) x,
    In slack slacks /\ In on panels /\ on_panel x on /\ 0 <= meaning (slack on) (site freeway rho0 on x ++ stage).
Proof.
  intros valid.
  induction t as [i j p overshoot | cut a IHa b IHb]; intros S moment; cbn [reaches].
  - destruct (nth_error slacks i) as [slack |] eqn:listed, (nth_error panels j) as [on |] eqn:laid; try easy.
    apply nth_error_In in listed, laid. specialize (valid on laid). pose proof (in_visits S p moment).
    intros [[[sign above]%andb_prop below]%andb_prop passed]%andb_prop.
    eapply nonnegative_sound in sign, above, below; [| boxes..].
    pose proof (clamp_inside (-1) 1 (tracked p) ltac:(lra)) as between.
    exists slack, on, (place (panel_start on) (panel_end on) (clamp (-1) 1 (tracked p))).
    do 2 (split; [easy |]). split; [pose proof (panel_proper _ valid); destruct between; unfold on_panel, place; nra |].
    apply (passes_sound _ _ _ _ _ _ valid passed moment between).
    apply (in_hull (- real_of overshoot) (real_of overshoot)); [boxes.. | left].
    unfold clamp, Rmax, Rmin. repeat destruct Rle_dec; lra.
  - intros. tests. destruct (cut_box cut _ _ moment); eauto.
Qed.

End Window.
