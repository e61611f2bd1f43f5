(** * The theorems behind every certificate

    [claim_of] or [corridor_claim_of] is the statement of a [Claim.v]. Nothing is assumed of the witness. *)

From VslVerified Require Export Certificates.Checker Certificates.CorridorChecker.

(** If the checker accepts, then the closed loop has exactly one classical solution, and its density
    and control lie within the bounds of each row. *)
Theorem certificate_sound p w : check p w = true -> claim_of p.
Proof. exact (claim_holds p w). Qed.

(** The same on a corridor, for the one solution of the integral form. *)
Theorem corridor_certificate_sound p w : corridor_check p w = true -> corridor_claim_of p.
Proof. exact (corridor_claim_holds p w). Qed.
