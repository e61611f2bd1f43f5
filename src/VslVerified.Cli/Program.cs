using VslVerified.Cli;

return (int)App.Run(args, Terminal.OfProcess());
