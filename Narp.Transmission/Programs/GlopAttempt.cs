namespace Narp.Transmission.Programs;

/// <summary>One way to run GLOP on a program.</summary>
/// <param name="Slack">How far each row's bounds are relaxed, in multiples of the program's tolerance.</param>
internal sealed record GlopAttempt(string Parameters, double Slack);
