(** * The theorems behind every certificate

    Each conclusion is the statement of a [Claim.v]. Nothing is assumed of the witness or the hints. *)

From VslVerified Require Export Verdicts.Checker.

(** If the checker accepts, then the closed loop has exactly one classical solution, and its density
    and control lie within the bounds of each row. *)
Theorem certificate_sound p w : check p w = true -> claim_of p.
Proof. exact (claim_holds p w). Qed.

(** The same on a corridor, for the one solution of the integral form. *)
Theorem corridor_certificate_sound p w : corridor_check p w = true -> corridor_claim_of p.
Proof. exact (corridor_claim_holds p w). Qed.

(** If the checker for verdicts accepts, then the closed loop has exactly one classical solution, and
    each verdict of the statement [s] is true of it. *)
Theorem verdicts_sound p s w hints : verdicts_check p s w hints = true -> verdicts_of p s.
Proof. exact (verdicts_hold p s w hints). Qed.

(** The same on a corridor, for the one solution of the integral form. *)
Theorem corridor_verdicts_sound p s w hints : corridor_verdicts_check p s w hints = true -> corridor_verdicts_of p s.
Proof. exact (corridor_verdicts_hold p s w hints). Qed.

(** The same for the closed form (36) under the law (20), which need not be a solution. *)
Theorem closed_form_verdicts_sound p s w hints : closed_form_verdicts_check p s w hints = true -> closed_form_verdicts_of p s.
Proof. exact (closed_form_verdicts_hold p s w hints). Qed.
