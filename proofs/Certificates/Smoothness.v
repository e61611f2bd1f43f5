(** * Showing that a profile is continuously differentiable

    The road is cut until each part has one formula without conditions, whose derivative exists and is continuous.
    At each cut the two slopes must be exactly equal. *)

From VslVerified Require Export Certificates.Chains Certificates.ExactRanges.
From VslVerified Require Import Certificates.Cuts.

(** ** Joining two stretches *)

(** [g] is continuously differentiable from [a] to [b], and has these slopes at the ends. *)
Definition smooth_between (g : R -> R) (a b first last : R) : Prop :=
  exists g', derivative_on (segment a b) g g' /\ continuous_on (segment a b) g' /\ g' a = first /\ g' b = last.

Lemma smooth_equal g h a b first last :
  (forall x, a <= x <= b -> g x = h x) -> smooth_between g a b first last -> smooth_between h a b first last.
Proof. intros same (g' & slopes & rest). exists g'. split; [| easy]. intros x on. apply (derivative_equal _ g); auto. Qed.

(** A stretch that does not hold x says nothing about the slope there. *)
Lemma derivative_beside a b g x slope :
  (a <= x <= b -> derivative_within (segment a b) g x slope) -> derivative_within (segment a b) g x slope.
Proof.
  intros inside. destruct (Rlt_dec x a); [| destruct (Rlt_dec b x); [| apply inside; lra]]; intros eps _;
    [exists (a - x) | exists (x - b)]; (split; [lra |]); intros; exfalso; abs_bounds.
Qed.

Lemma derivative_joined a b c g x slope :
  derivative_within (segment a b) g x slope -> derivative_within (segment b c) g x slope ->
  derivative_within (segment a c) g x slope.
Proof.
  intros first second eps small. destruct (first eps small) as (d & ? & before), (second eps small) as (d' & ? & after).
  destruct (below_both d d') as (delta & ?); [easy.. |]. exists delta. split; [easy |]. intros y ? ? ?.
  destruct (Rle_dec y b); [apply before | apply after]; bounds.
Qed.

Lemma smooth_joined g a b c first middle last :
  a <= b <= c -> smooth_between g a b first middle -> smooth_between g b c middle last -> smooth_between g a c first last.
Proof.
  intros ordered (p & slopes_p & continuous_p & <- & <-) (q & slopes_q & continuous_q & meet & <-).
  set (g' x := if Rle_dec x b then p x else q x).
  assert (before : forall x, x <= b -> g' x = p x) by (intros; unfold g'; now destruct Rle_dec).
  assert (after : forall x, b <= x -> g' x = q x).
  { intros. unfold g'. destruct Rle_dec; [now replace x with b by lra | easy]. }
  exists g'. split; [| split; [| split; [now apply before | now apply after]]].
  - intros x _. apply (derivative_joined a b c); apply derivative_beside; intros; [rewrite before | rewrite after]; now auto.
  - apply (continuous_joined a b c); [apply (continuous_on_equal _ p) | apply (continuous_on_equal _ q) |]; try easy;
      intros x []; symmetry; auto.
Qed.

(** ** Dropping the conditions that do not switch *)

Section Resolution.
Variables a b : Q.

Definition resolved_order (u v rising falling undecided : expression) : expression :=
  let lead := signs_on (v - u) a b in
  if never_below lead then rising else if never_above lead then falling else undecided.

Fixpoint resolved (e : expression) : expression :=
  match e with
  | Input _ | Num _ | Pi => e
  | Neg u => - resolved u
  | Add u v => resolved u + resolved v
  | Sub u v => resolved u - resolved v
  | Mul u v => resolved u * resolved v
  | Div u v => resolved u / resolved v
  | Pow u n => resolved u ^ n
  | Power u p => Power (resolved u) p
  | Exp u => Exp (resolved u)
  | Ln u => Ln (resolved u)
  | Sin u => Sin (resolved u)
  | Cos u => Cos (resolved u)
  | Tanh u => Tanh (resolved u)
  | Call f u => Call f (resolved u)
  | Min u v => let u := resolved u in let v := resolved v in resolved_order u v u v (Min u v)
  | Max u v => let u := resolved u in let v := resolved v in resolved_order u v v u (Max u v)
  | Abs u => let u := resolved u in resolved_order (Whole 0) u u (- u) (Abs u)
  | If u v p q =>
    let lead := signs_on (v - u) a b in if always_positive lead then resolved p else if never_above lead then resolved q else e
  end.

Variable x : R.
Hypothesis between : Q2R a <= x <= Q2R b.

Lemma resolved_order_meaning u v rising falling undecided :
  (meaning u [x] <= meaning v [x] -> meaning rising [x] = meaning undecided [x]) ->
  (meaning v [x] <= meaning u [x] -> meaning falling [x] = meaning undecided [x]) ->
  meaning (resolved_order u v rising falling undecided) [x] = meaning undecided [x].
Proof.
  intros first second. unfold resolved_order. destruct (has_signs_on (v - u) a b x between) as (below & above & _).
  destruct never_below; [specialize (below eq_refl); apply first; simpl in below; lra |].
  destruct never_above; [specialize (above eq_refl); apply second; simpl in above; lra | easy].
Qed.

Lemma resolved_meaning e : meaning (resolved e) [x] = meaning e [x].
Proof.
  induction e; cbn [resolved]; rewrite ?resolved_order_meaning; cbn [meaning value]; try congruence;
    auto using eq_sym, Rmin_left, Rmin_right, Rmax_left, Rmax_right, Rabs_pos_eq, Rabs_left1.
  pose proof (has_signs_on (e2 - e1) a b x between) as lead. cbn [meaning] in lead.
  destruct always_positive eqn:less; [apply (always_positive_sound _ _ lead) in less; destruct Rlt_dec; lra |].
  destruct never_above eqn:more; [apply lead in more; destruct Rlt_dec; lra | easy].
Qed.
End Resolution.

(** ** The test. It gives formulas for the slopes at the first and the last place, or [None]. *)

Definition end_slopes : Type := option (expression * expression).

Definition shows_smooth (g : R -> R) (a b : Q) (found : end_slopes) : Prop :=
  match found with
  | Some (first, last) => smooth_between g (Q2R a) (Q2R b) (meaning first [Q2R a]) (meaning last [Q2R b])
  | None => True
  end.

(** The second stretch is looked at only if the first passes. *)
Definition slopes_joined (cut : Q) (before : end_slopes) (after : unit -> end_slopes) : end_slopes :=
  match before with
  | Some (first, arriving) =>
    match after tt with
    | Some (leaving, last) => if meet_at cut arriving leaving then Some (first, last) else None
    | None => None
    end
  | None => None
  end.

Fixpoint slopes_by_cutting (depth : nat) (given : expression) (a b : Q) : end_slopes :=
  let e := resolved a b given in
  let slope := derived e in
  if by_halving (fun X => if differentiable e X then unbroken slope X else false) 8 (box_between a b)
  then Some (slope, slope) else
  match depth with
  | O => None
  | S depth =>
    let cut := cut_between depth a b in
    if Qle_bool a cut && Qle_bool cut b
    then slopes_joined cut (slopes_by_cutting depth e a cut) (fun _ => slopes_by_cutting depth e cut b)
    else None
  end.

(** A chain of conditions x < t says itself where to cut. *)
Fixpoint slopes_of_chain (e : expression) (a b : Q) : end_slopes :=
  match e with
  | If (Input O) (Num place) p q =>
    let t := fraction place in
    if Qle_bool t a then slopes_of_chain q a b
    else if Qlt_bool b t then slopes_of_chain p a b
    else if meet_at t p q then
      if Qeq_bool t b then slopes_of_chain p a b else slopes_joined t (slopes_of_chain p a t) (fun _ => slopes_of_chain q t b)
    else None
  | _ => slopes_by_cutting cut_depth e a b
  end.

Definition is_C1 (s : source) (L : Q) : bool :=
  match formula_of s with Some e => if slopes_of_chain e 0 L then true else false | None => false end.

Lemma shows_smooth_equal g h a b found :
  shows_smooth g a b found -> (forall x, Q2R a <= x <= Q2R b -> g x = h x) -> shows_smooth h a b found.
Proof. destruct found as [[] |]; simpl; eauto using smooth_equal. Qed.

Lemma slopes_joined_sound g a cut b before after :
  Q2R a <= Q2R cut <= Q2R b -> shows_smooth g a cut before -> shows_smooth g cut b (after tt) ->
  shows_smooth g a b (slopes_joined cut before after).
Proof.
  unfold slopes_joined. destruct before as [[first arriving] |], (after tt) as [[leaving last] |]; try easy.
  destruct meet_at eqn:same; [| easy]. simpl. rewrite (meet_at_sound _ _ _ same). apply smooth_joined.
Qed.

Lemma smooth_formula e a b depth :
  by_halving (fun X => if differentiable e X then unbroken (derived e) X else false) depth (box_between a b) = true ->
  shows_smooth (fun x => meaning e [x]) a b (Some (derived e, derived e)).
Proof.
  intros passes. exists (fun x => meaning (derived e) [x]). split; [| split; [apply continuous_on_forall | easy]];
    intros x on; destruct (by_halving_sound _ _ _ _ passes (in_box_between _ _ _ on)) as (X & member & []%andb_prop).
  - eauto using derivative_of_is_derive, derived_sound.
  - eauto using unbroken_continuous.
Qed.

Lemma slopes_by_cutting_sound depth : forall e a b, shows_smooth (fun x => meaning e [x]) a b (slopes_by_cutting depth e a b).
Proof.
  induction depth as [| depth IH]; intros e a b;
    (apply (shows_smooth_equal (fun x => meaning (resolved a b e) [x])); [| intros; now apply resolved_meaning]);
    cbn [slopes_by_cutting]; (destruct by_halving eqn:passes; [exact (smooth_formula _ _ _ _ passes) |]); [easy |].
  destruct (_ && _) eqn:ordered; [comparisons | easy]. apply slopes_joined_sound; auto.
Qed.

Lemma slopes_of_chain_sound e : forall a b, shows_smooth (fun x => meaning e [x]) a b (slopes_of_chain e a b).
Proof.
  induction e; try apply slopes_by_cutting_sound. clear IHe1 IHe2.
  destruct e1; try apply slopes_by_cutting_sound. destruct index; [| apply slopes_by_cutting_sound].
  destruct e2; try apply slopes_by_cutting_sound. intros a b. cbn [slopes_of_chain meaning nth]. rewrite <- fraction_value.
  generalize (fraction n) as t. intros t. set (g x := if Rlt_dec x (Q2R t) then _ else _).
  assert (after : forall a, Q2R t <= Q2R a -> shows_smooth g a b (slopes_of_chain e4 a b)).
  { intros. apply (shows_smooth_equal _ _ _ _ _ (IHe4 _ _)). intros. unfold g. destruct Rlt_dec; lra. }
  assert (before : forall b, Q2R b < Q2R t \/ Q2R b = Q2R t /\ meet_at t e3 e4 = true ->
            shows_smooth g a b (slopes_of_chain e3 a b)).
  { intros last ends. apply (shows_smooth_equal _ _ _ _ _ (IHe3 _ _)). intros x ?. unfold g. destruct Rlt_dec; [easy |].
    destruct ends as [| [? same%meet_at_sound]]; [lra | now replace x with (Q2R t) by lra]. }
  destruct (Qle_bool t a) eqn:past; [comparisons; auto |]. apply negb_true_iff, Qlt_sound in past.
  destruct (Qlt_decided b t); [auto |]. destruct meet_at; [| easy].
  destruct (Qeq_bool t b) eqn:last; [comparisons; auto |]. apply slopes_joined_sound; auto using Rle_refl. lra.
Qed.

Lemma is_C1_sound s L : 0 < Q2R L -> is_C1 s L = true -> C1_on (segment 0 (Q2R L)) (source_meaning s).
Proof.
  intros _. unfold is_C1. destruct formula_of as [e |] eqn:formula; [| easy].
  generalize (shows_smooth_equal _ (source_meaning s) _ _ _ (slopes_of_chain_sound e 0 L)).
  destruct slopes_of_chain as [[first last] |]; [| easy]. unfold shows_smooth. rewrite Q2R_whole.
  intros (g' & ? & ? & _) _; [intros; symmetry; now apply formula_of_sound | now exists g'].
Qed.

#[global] Opaque is_C1.
