(** * Limits and continuity on a set

    The rules for limits are proved once, along any filter. They then serve continuity in one or
    two variables, difference quotients, and limits at infinity. *)

From Coq Require Export Lra Classical.
From VslVerified Require Export Definitions.

(** Linear arithmetic with absolute values and with membership of the usual sets. *)
Ltac bounds := unfold positions, densities, segment, nonnegative in *; lra.
Ltac abs_bounds := unfold positions, densities, segment, nonnegative in *; split_Rabs; lra.

Lemma exp_le x y : x <= y -> exp x <= exp y.
Proof. intros [less | ->]; [left; now apply exp_increasing | lra]. Qed.

Lemma exp_fraction x : x <= 0 -> 0 < exp x <= 1.
Proof. split; [apply exp_pos | rewrite <- exp_0; now apply exp_le]. Qed.

Lemma exp_cancel x y : x + y = 0 -> exp x * exp y = 1.
Proof. intros opposite. now rewrite <- exp_plus, opposite, exp_0. Qed.

Lemma below_both a b : 0 < a -> 0 < b -> exists c, 0 < c /\ c <= a /\ c <= b.
Proof. exists (Rmin a b). auto using Rmin_pos, Rmin_l, Rmin_r. Qed.

Definition tends {T} (F : (T -> Prop) -> Prop) (g : T -> R) (l : R) := filterlim g F (locally l).

Section Rules.
Context {T : Type} {F : (T -> Prop) -> Prop} {FF : Filter F}.

Lemma tends_iff g l : tends F g l <-> forall eps, 0 < eps -> F (fun x => Rabs (g x - l) < eps).
Proof.
  unfold tends. rewrite filterlim_locally. split.
  - intros close eps positive. exact (close (mkposreal eps positive)).
  - intros close eps. exact (close eps (cond_pos eps)).
Qed.

Lemma tends_const c : tends F (fun _ => c) c.
Proof. apply filterlim_const. Qed.

Lemma tends_plus g h l m : tends F g l -> tends F h m -> tends F (fun x => g x + h x) (l + m).
Proof. intros Lg Lh. exact (filterlim_comp_2 g h Rplus Lg Lh (filterlim_plus l m)). Qed.

Lemma tends_mult g h l m : tends F g l -> tends F h m -> tends F (fun x => g x * h x) (l * m).
Proof. intros Lg Lh. exact (filterlim_comp_2 g h Rmult Lg Lh (filterlim_mult l m)). Qed.

Lemma tends_comp (h : R -> R) g l : continuous h l -> tends F g l -> tends F (fun x => h (g x)) (h l).
Proof. intros Ch Lg. exact (filterlim_comp _ _ _ g h _ _ _ Lg Ch). Qed.

Lemma tends_comp_within (D : R -> Prop) h g l m :
  tends (within D (locally l)) h m -> F (fun x => D (g x)) -> tends F g l ->
  tends F (fun x => h (g x)) m.
Proof.
  intros Lh inside Lg P near. generalize (filter_and _ _ inside (Lg _ (Lh P near))).
  unfold filtermap. apply filter_imp. tauto.
Qed.

Lemma tends_opp g l : tends F g l -> tends F (fun x => - g x) (- l).
Proof. apply (tends_comp Ropp), (filterlim_opp l). Qed.

Lemma tends_inv g l : l <> 0 -> tends F g l -> tends F (fun x => / g x) (/ l).
Proof. intros nonzero. now apply (tends_comp Rinv), continuous_Rinv. Qed.

Lemma tends_ext g h l m : F (fun x => g x = h x) -> l = m -> tends F g l -> tends F h m.
Proof. intros same <-. now apply filterlim_ext_loc. Qed.

Lemma tends_above g l c : tends F g l -> c < l -> F (fun x => c < g x).
Proof. intros Lg less. apply Lg, (open_gt c l less). Qed.

Lemma tends_below g l c : tends F g l -> l < c -> F (fun x => g x < c).
Proof. intros Lg less. apply (Lg (fun v => v < c)), (open_lt c l less). Qed.

Lemma tends_dominated g h l : F (fun x => Rabs (g x - l) <= h x) -> tends F h 0 -> tends F g l.
Proof.
  intros dominated Lh. apply tends_iff. intros eps positive.
  generalize (filter_and _ _ dominated (tends_below _ _ _ Lh positive)). apply filter_imp.
  intros; lra.
Qed.
End Rules.

Lemma near_iff (D P : R -> Prop) (x : R) :
  within D (locally x) P <->
  exists delta, 0 < delta /\ forall y, D y -> Rabs (y - x) < delta -> P y.
Proof.
  split.
  - intros [delta near]. exists delta. split; [apply cond_pos | intros; now apply near].
  - intros (delta & positive & near). exists (mkposreal delta positive). intros y close inside.
    now apply near.
Qed.

Lemma near_inside {U : UniformSpace} (D P : U -> Prop) x :
  (forall y, D y -> P y) -> within D (locally x) P.
Proof. intros all. unfold within. now apply filter_forall. Qed.

Lemma continuous_on_iff (D : R -> Prop) (g : R -> R) :
  continuous_on D g <->
  forall x, D x -> forall eps, 0 < eps -> exists delta, 0 < delta /\
    forall y, D y -> Rabs (y - x) < delta -> Rabs (g y - g x) < eps.
Proof.
  split; intros Cg x inside.
  - intros eps positive. apply near_iff. now apply (tends_iff g (g x)); [apply Cg |].
  - apply (tends_iff g (g x)). intros eps positive. now apply near_iff, Cg.
Qed.

Section Continuity.
Context {U : UniformSpace} (D : U -> Prop).
Implicit Types g h : U -> R.

Lemma continuous_on_const (c : R) : continuous_on D (fun _ => c).
Proof. intros x _. apply tends_const. Qed.

Lemma continuous_on_plus g h :
  continuous_on D g -> continuous_on D h -> continuous_on D (fun x => g x + h x).
Proof. intros Cg Ch x inside. apply tends_plus; [apply Cg | apply Ch]; exact inside. Qed.

Lemma continuous_on_mult g h :
  continuous_on D g -> continuous_on D h -> continuous_on D (fun x => g x * h x).
Proof. intros Cg Ch x inside. apply tends_mult; [apply Cg | apply Ch]; exact inside. Qed.

Lemma continuous_on_opp g : continuous_on D g -> continuous_on D (fun x => - g x).
Proof. intros Cg x inside. now apply tends_opp, Cg. Qed.

Lemma continuous_on_inv g :
  continuous_on D g -> (forall x, D x -> g x <> 0) -> continuous_on D (fun x => / g x).
Proof. intros Cg nonzero x inside. apply tends_inv; [apply nonzero | apply Cg]; exact inside. Qed.

Lemma continuous_on_exp g : continuous_on D g -> continuous_on D (fun x => exp (g x)).
Proof. intros Cg x inside. apply (tends_comp exp); [apply continuous_exp | now apply Cg]. Qed.

Lemma continuous_on_abs g : continuous_on D g -> continuous_on D (fun x => Rabs (g x)).
Proof. intros Cg x inside. apply (tends_comp Rabs); [apply continuous_Rabs | now apply Cg]. Qed.

Lemma continuous_on_pow g n : continuous_on D g -> continuous_on D (fun x => g x ^ n).
Proof.
  intros Cg. induction n; simpl; [apply continuous_on_const | now apply continuous_on_mult].
Qed.

Lemma continuous_on_comp (E : R -> Prop) (k : R -> R) g :
  continuous_on E k -> continuous_on D g -> (forall x, D x -> E (g x)) ->
  continuous_on D (fun x => k (g x)).
Proof.
  intros Ck Cg into x inside.
  apply (tends_comp_within E k g (g x)); [now apply Ck, into | now apply near_inside | now apply Cg].
Qed.

Lemma continuous_on_comp2 A B (k : R -> R -> R) g h :
  jointly_continuous A B k -> continuous_on D g -> continuous_on D h ->
  (forall x, D x -> A (g x) /\ B (h x)) -> continuous_on D (fun x => k (g x) (h x)).
Proof.
  intros Ck Cg Ch into x inside P near.
  destruct (Ck (g x, h x) (into x inside) P near) as [delta close].
  pose proof (Cg x inside _ (locally_ball _ delta)) as near_g.
  pose proof (Ch x inside _ (locally_ball _ delta)) as near_h. unfold filtermap in *.
  generalize (filter_and _ _ near_g (filter_and _ _ near_h (near_inside D _ x into))).
  apply filter_imp. intros y (first & second & range).
  now apply (close (g y, h y)).
Qed.

Lemma continuous_on_equal g h :
  (forall x, D x -> g x = h x) -> continuous_on D g -> continuous_on D h.
Proof.
  intros same Cg x inside.
  apply (tends_ext g h (g x)); [now apply near_inside | now apply same | now apply Cg].
Qed.
End Continuity.

Lemma continuous_on_id (D : R -> Prop) : continuous_on D (fun x : R => x).
Proof. apply continuous_on_forall. intros. apply continuous_id. Qed.

Lemma continuous_on_fst (D : R * R -> Prop) : continuous_on D (fun p : R * R => fst p).
Proof. apply continuous_on_forall. intros [a b] _. apply continuous_fst. Qed.

Lemma continuous_on_snd (D : R * R -> Prop) : continuous_on D (fun p : R * R => snd p).
Proof. apply continuous_on_forall. intros [a b] _. apply continuous_snd. Qed.

(** Follows the syntax of the function, using the continuous functions in the context. It leaves
    the side conditions that it cannot settle: denominators, and arguments that must lie in a set. *)
Ltac continuity_rules :=
  unfold jointly_continuous, Rminus, Rdiv; cbv beta;
  lazymatch goal with
  | |- continuous_on _ (fun _ => ?c) => apply continuous_on_const
  | |- continuous_on _ (fun x => x) => apply continuous_on_id
  | |- continuous_on _ (fun x => fst x) => apply continuous_on_fst
  | |- continuous_on _ (fun x => snd x) => apply continuous_on_snd
  | |- continuous_on _ (fun x => _ + _) => apply continuous_on_plus; continuity_rules
  | |- continuous_on _ (fun x => _ * _) => apply continuous_on_mult; continuity_rules
  | |- continuous_on _ (fun x => - _) => apply continuous_on_opp; continuity_rules
  | |- continuous_on _ (fun x => / _) => apply continuous_on_inv; [continuity_rules |]
  | |- continuous_on _ (fun x => exp _) => apply continuous_on_exp; continuity_rules
  | |- continuous_on _ (fun x => Rabs _) => apply continuous_on_abs; continuity_rules
  | |- continuous_on _ (fun x => _ ^ _) => apply continuous_on_pow; continuity_rules
  | |- continuous_on _ (fun _ => _) =>
    try assumption;
    try match goal with
    | C : continuous_on ?E ?k |- continuous_on ?D (fun x => ?k (@?g x)) =>
      apply (continuous_on_comp D E k g C); [continuity_rules | try (cbv beta; intros; tauto)]
    | C : jointly_continuous ?A ?B ?k |- continuous_on ?D (fun x => ?k (@?g x) (@?h x)) =>
      apply (continuous_on_comp2 D A B k g h C);
      [continuity_rules | continuity_rules | try (cbv beta; intros; tauto)]
    end
  | |- continuous_on ?D ?g => change (continuous_on D (fun x => g x)); continuity_rules
  end.

Lemma continuous_section (A B : R -> Prop) g t :
  jointly_continuous A B g -> A t -> continuous_on B (g t).
Proof. intros Cg inside. change (continuous_on B (fun x => g t x)). continuity_rules. Qed.

Lemma lipschitz_continuous D g constant : lipschitz_on D g constant -> continuous_on D g.
Proof.
  intros bounded x inside.
  apply (tends_dominated g (fun y => constant * Rabs (y - x))).
  - apply near_inside. auto.
  - replace 0 with (constant * Rabs (x - x)) by (rewrite Rminus_eq_0, Rabs_R0; ring).
    assert (C : continuous_on D (fun y => constant * Rabs (y - x))) by continuity_rules.
    now apply C.
Qed.

(** ** Clamping

    A function continuous on a segment extends by constants to a continuous function on the line,
    to which the library's theorems apply. *)

Definition clamp (a b x : R) : R := Rmax a (Rmin b x).

Lemma clamp_inside a b x : a <= b -> segment a b (clamp a b x).
Proof. unfold clamp, Rmax, Rmin, segment. repeat destruct Rle_dec; lra. Qed.

Lemma clamp_id a b x : a <= x <= b -> clamp a b x = x.
Proof. unfold clamp, Rmax, Rmin. repeat destruct Rle_dec; lra. Qed.

Lemma continuous_everywhere (g : R -> R) x : continuous_on (fun _ => True) g -> continuous g x.
Proof.
  intros Cg P near. generalize (Cg x I P near). unfold filtermap, within. apply filter_imp. auto.
Qed.

Lemma clamp_continuous a b (g : R -> R) :
  a <= b -> continuous_on (segment a b) g -> continuity (fun x => g (clamp a b x)).
Proof.
  intros ordered Cg x. apply continuity_pt_filterlim, (continuous_everywhere (fun x => g (clamp a b x))).
  apply (continuous_on_comp _ _ _ _ Cg); [| intros; now apply clamp_inside].
  apply lipschitz_continuous with 1. intros u v _ _.
  unfold clamp, Rmax, Rmin. repeat destruct Rle_dec; abs_bounds.
Qed.

Lemma intermediate_value a b (g : R -> R) v :
  a <= b -> continuous_on (segment a b) g -> g a <= v <= g b \/ g b <= v <= g a ->
  exists x, a <= x <= b /\ g x = v.
Proof.
  intros ordered Cg between.
  destruct (IVT_gen _ a b v (clamp_continuous a b g ordered Cg)) as (x & inside & value).
  - rewrite !clamp_id by lra. unfold Rmin, Rmax. destruct Rle_dec; lra.
  - rewrite Rmin_left, Rmax_right in inside by lra. rewrite clamp_id in value by lra. eauto.
Qed.

(** ** Induction along a segment *)

Lemma real_induction a b (P : R -> Prop) :
  (forall c, a <= c <= b -> (forall s, a <= s < c -> P s) ->
     exists delta, 0 < delta /\ forall s, c <= s < c + delta -> s <= b -> P s) ->
  forall s, a <= s <= b -> P s.
Proof.
  intros step s0 range0.
  set (E := fun c => a <= c <= b /\ forall s, a <= s < c -> P s).
  assert (start : E a) by (split; intros; lra).
  destruct (completeness E) as (c & upper & least); [exists b; intros c []; lra | eauto |].
  assert (range : a <= c <= b) by (split; [now apply upper | apply least; intros x []; lra]).
  assert (before : forall s, a <= s < c -> P s).
  { intros s early. apply NNPP. intros fails. enough (c <= s) by lra.
    apply least. intros x [_ holds]. apply Rnot_lt_le. intros later. apply fails, holds. lra. }
  destruct (step c range before) as (delta & positive & after).
  assert (both : forall s, a <= s < c + delta -> s <= b -> P s).
  { intros s ? ?. destruct (Rlt_le_dec s c); [apply before | apply after]; lra. }
  apply both; [| lra]. split; [lra |]. apply Rnot_le_lt. intros far.
  enough (c + delta <= c) by lra. apply upper. split; [lra | intros; apply both; lra].
Qed.

(** A continuous function that starts nonnegative stays so, unless it can cross zero downwards. *)
Lemma stays_nonnegative a b (g : R -> R) :
  continuous_on (segment a b) g -> 0 <= g a ->
  (forall c, a <= c < b -> g c = 0 ->
     exists delta, 0 < delta /\ forall s, c < s < c + delta -> 0 <= g s) ->
  forall s, a <= s <= b -> 0 <= g s.
Proof.
  intros Cg start touch. apply real_induction. intros c range before.
  pose proof (proj1 (continuous_on_iff _ _) Cg c range) as near.
  destruct (Rtotal_order (g c) 0) as [negative | [zero | positive]].
  - exfalso. destruct (near (- g c)) as (delta & ? & close); [lra |].
    destruct (Req_dec c a) as [-> | ?]; [lra |].
    destruct (below_both (delta / 2) (c - a)) as (h & ? & ?); [lra.. |].
    assert (0 <= g (c - h)) by (apply before; lra).
    assert (Rabs (g (c - h) - g c) < - g c) by (apply close; abs_bounds). abs_bounds.
  - destruct (Req_dec c b) as [-> | ?].
    + exists 1. split; [lra |]. intros s ? ?. replace s with b; lra.
    + destruct (touch c) as (delta & ? & after); [lra.. |]. exists delta. split; [lra |].
      intros s ? ?. destruct (Req_dec s c) as [-> | ?]; [| apply after]; lra.
  - destruct (near _ positive) as (delta & ? & close). exists delta. split; [lra |]. intros s ? ?.
    assert (Rabs (g s - g c) < g c) by (apply close; abs_bounds). abs_bounds.
Qed.

(** Joint continuity is uniform along a segment. *)
Lemma uniform_along_segment (A : R -> Prop) a b g t eps :
  a <= b -> jointly_continuous A (segment a b) g -> A t -> 0 < eps ->
  exists delta, 0 < delta /\ forall s, A s -> Rabs (s - t) < delta ->
    forall z, a <= z <= b -> Rabs (g s z - g t z) < eps.
Proof.
  intros ordered Cg inside positive.
  apply (real_induction a b (fun c => exists delta, 0 < delta /\ forall s, A s ->
    Rabs (s - t) < delta -> forall z, a <= z <= c -> Rabs (g s z - g t z) < eps)); [| lra].
  intros c range before.
  destruct (proj1 (tends_iff _ _) (Cg (t, c) (conj inside range)) (eps / 2)) as [[d ?] box]; [lra |].
  assert (local : forall s z, A s -> Rabs (s - t) < d -> a <= z <= b -> c - d < z < c + d ->
                    Rabs (g s z - g t z) < eps).
  { intros s z ? ? ? ?. assert (Rabs (z - c) < d) by abs_bounds.
    assert (Rabs (t - t) < d) by abs_bounds.
    assert (Rabs (g s z - g t c) < eps / 2) by now apply (box (s, z)).
    assert (Rabs (g t z - g t c) < eps / 2) by now apply (box (t, z)). abs_bounds. }
  exists d. split; [lra |]. intros c' ? ?. destruct (Rlt_le_dec (c - d / 2) a).
  - exists d. split; [lra |]. intros. apply local; auto; lra.
  - destruct (before (c - d / 2)) as (d' & ? & earlier); [lra |].
    destruct (below_both d d') as (delta & ? & ?); [lra.. |]. exists delta. split; [lra |].
    intros s ? ? z ?. destruct (Rle_dec z (c - d / 2)); [apply earlier | apply local]; auto; lra.
Qed.

Lemma eventually_nonnegative (P : R -> Prop) : (forall t, 0 <= t -> P t) -> Rbar_locally' p_infty P.
Proof. intros all. exists 0. intros. apply all. lra. Qed.

Lemma decay_tends_to_zero c : 0 < c -> tends (Rbar_locally' p_infty) (fun t => exp (- c * t)) 0.
Proof.
  intros positive. apply tends_iff. intros eps small. exists (- ln eps / c). intros t late.
  rewrite Rminus_0_r, Rabs_pos_eq by (left; apply exp_pos).
  rewrite <- (exp_ln eps small). apply exp_increasing. apply Rlt_div_l in late; lra.
Qed.
