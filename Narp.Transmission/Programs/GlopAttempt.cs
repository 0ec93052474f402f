namespace Narp.Transmission.Programs;

/// <summary>One way to run GLOP on a program.</summary>
/// <param name="Slack">How far each row is widened, in the program's tolerances.</param>
internal sealed record GlopAttempt(string Parameters, double Slack);
