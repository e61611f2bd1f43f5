(** * Showing that a formula is continuous

    Intervals show it away from a condition's threshold. At the threshold the two sides must be
    equal, which only exact arithmetic can show. *)

From VslVerified Require Export Certificates.Expressions.
From VslVerified Require Import Certificates.Simplification.

Definition meet_at (x : Q) (p q : expression) : bool := always_zero (signs_at (p - q) x).

Lemma meet_at_sound x p q : meet_at x p q = true -> meaning p [Q2R x] = meaning q [Q2R x].
Proof. intros same. apply Rminus_diag_uniq, (always_zero_sound _ _ (has_signs_at (p - q) x) same). Qed.

(** The number t, if the condition a < b reads x < t or t < x. *)
Definition threshold (a b : expression) : option numeral :=
  match a, b with Input O, Num t | Num t, Input O => Some t | _, _ => None end.

Lemma threshold_sound a b t x : threshold a b = Some t -> meaning a [x] = meaning b [x] -> x = value t.
Proof.
  destruct a; try discriminate; [destruct index; [| discriminate] |]; destruct b; try discriminate.
  - now intros [= ->].
  - destruct index; [now intros [= ->] | discriminate].
Qed.

Lemma choice_continuous (a b p q : R -> R) (x : R) :
  continuous a x -> continuous b x -> (a x <= b x -> continuous p x) -> (b x <= a x -> continuous q x) ->
  (a x = b x -> p x = q x) -> continuous (fun z => if Rlt_dec (a z) (b z) then p z else q z) x.
Proof.
  intros Ca Cb Cp Cq equal P near. change (locally x (fun z => P (if Rlt_dec (a z) (b z) then p z else q z))).
  assert (Lgap : tends (locally x) (fun z => b z - a z) (b x - a x)) by now apply tends_plus, tends_opp.
  assert (first : locally x (fun z => a z < b z -> P (p z))).
  { destruct (Rle_dec (a x) (b x)) as [reached |].
    - apply (filter_imp (fun z => P (p z))); [easy |]. apply (Cp reached). destruct Rlt_dec; [easy | now rewrite equal by lra].
    - apply (filter_imp (fun z => b z - a z < 0)); [intros; lra | apply (tends_below _ _ _ Lgap); lra]. }
  assert (second : locally x (fun z => b z <= a z -> P (q z))).
  { destruct (Rlt_dec (a x) (b x)).
    - apply (filter_imp (fun z => 0 < b z - a z)); [intros; lra | apply (tends_above _ _ _ Lgap); lra].
    - apply (filter_imp (fun z => P (q z))); [easy |]. apply Cq; [lra | easy]. }
  generalize (filter_and _ _ first second). apply filter_imp. intros z []. destruct (Rlt_dec (a z) (b z)); auto using Rnot_lt_le.
Qed.

(** Whether no divisor vanishes on the box, no logarithm or power is at a break, and no condition makes a jump. *)
Fixpoint unbroken (e : expression) (X : box) : bool :=
  match e with
  | Input _ | Num _ | Pi => true
  | Neg a | Pow a _ | Exp a | Sin a | Cos a | Tanh a | Abs a => unbroken a X
  | Add a b | Sub a b | Mul a b | Min a b | Max a b => unbroken a X && unbroken b X
  | Div a b => unbroken a X && unbroken b X && is_nonzero (enclose b [X])
  | Power a p => unbroken a X && (is_positive (enclose a [X]) || is_positive (box_of p))
  | Ln a => unbroken a X && is_positive (enclose a [X])
  | Call f a => unbroken a X && unbroken f (enclose a [X])
  | If a b p q =>
    unbroken a X && unbroken b X &&
    if is_positive (enclose (b - a) [X]) then unbroken p X
    else if is_positive (enclose (a - b) [X]) then unbroken q X
    else match threshold a b with Some t => meet_at (fraction t) p q && unbroken p X && unbroken q X | None => false end
  end.

Lemma unbroken_continuous e : forall X x, x ∈ X -> unbroken e X = true -> continuous (fun z : R => meaning e [z]) x.
Proof.
  assert (smoothly : forall x (g h : R -> R), continuous g x -> ex_derive h (g x) -> continuous (fun z => h (g z)) x).
  { intros x g h ? ?. apply continuous_comp; [easy | now apply @ex_derive_continuous]. }
  induction e; intros X x member; pose proof (fun e => in_enclose_one e X x member) as encloses;
    cbn [unbroken meaning]; intros passes; tests; try apply continuous_const.
  - destruct index as [| [|]]; [apply continuous_id | apply continuous_const..].
  - apply (smoothly x _ Ropp); [eauto | now auto_derive].
  - apply @continuous_plus; eauto.
  - apply @continuous_minus; eauto.
  - apply @continuous_mult; eauto.
  - apply (@continuous_mult _ R_AbsRing); [eauto |]. apply (smoothly x _ Rinv); [eauto | auto_derive].
    eauto using nonzero_sound.
  - apply (smoothly x _ (fun z => z ^ n)); [eauto | now auto_derive].
  - apply (continuous_comp _ (fun z => power z (value p))); [eauto | apply power_continuous].
    destruct (orb_prop _ _ H0); [left | right]; eauto using positive_sound, in_numeral.
  - apply (smoothly x _ exp); [eauto | now auto_derive].
  - apply (smoothly x _ ln); [eauto | auto_derive]. eauto using positive_sound.
  - apply (smoothly x _ sin); [eauto | now auto_derive].
  - apply (smoothly x _ cos); [eauto | now auto_derive].
  - apply (smoothly x _ tanh); [eauto |]. eapply ex_derive_ext; [intros; symmetry; apply tanh_by_exp |].
    auto_derive. apply Rgt_not_eq, Rplus_lt_0_compat, exp_pos. lra.
  - apply (continuous_comp (fun z => meaning e2 [z]) (fun z => meaning e1 [z])); eauto.
  - apply (continuous_ext (fun z : R => if Rlt_dec (meaning e1 [z]) (meaning e2 [z]) then meaning e1 [z] else meaning e2 [z])).
    + intros z. unfold Rmin. destruct Rlt_dec, Rle_dec; apply Rle_antisym; lra.
    + apply choice_continuous; eauto.
  - apply (continuous_ext (fun z : R => if Rlt_dec (meaning e1 [z]) (meaning e2 [z]) then meaning e2 [z] else meaning e1 [z])).
    + intros z. unfold Rmax. destruct Rlt_dec, Rle_dec; apply Rle_antisym; lra.
    + apply choice_continuous; eauto.
  - apply continuous_Rabs_comp. eauto.
  - destruct (is_positive (enclose (e2 - e1) _)) eqn:less; [| destruct (is_positive (enclose (e1 - e2) _)) eqn:more].
    + apply (positive_sound _ _ (encloses _)) in less. simpl in less. apply choice_continuous; eauto; intros; exfalso; lra.
    + apply (positive_sound _ _ (encloses _)) in more. simpl in more. apply choice_continuous; eauto; intros; exfalso; lra.
    + destruct threshold as [t |] eqn:found; [tests | easy]. apply choice_continuous; eauto.
      intros ->%(threshold_sound _ _ _ _ found). rewrite <- fraction_value. now apply meet_at_sound.
Qed.

(** A formula that is continuous between two fractions, with values that pass a test. *)
Definition all_values (test : box -> bool) (e : expression) (a b : Q) : bool :=
  everywhere (fun X => if test (enclose e [X]) then unbroken e X else false) (box_between a b).

Lemma all_values_sound test e a b :
  all_values test e a b = true ->
  continuous_on (segment (Q2R a) (Q2R b)) (fun x => meaning e [x]) /\
  forall x, Q2R a <= x <= Q2R b -> exists Y, meaning e [x] ∈ Y /\ test Y = true.
Proof.
  intros passes.
  split; [apply continuous_on_forall |]; intros x between;
    destruct (everywhere_sound _ x _ passes (in_box_between _ _ _ between))
      as (X & member & passed); destruct (test (enclose e [X])) eqn:tested; try easy;
    eauto using unbroken_continuous, in_enclose_one.
Qed.
