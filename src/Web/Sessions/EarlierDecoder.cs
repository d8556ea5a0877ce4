namespace AoBci.Web.Sessions;

/// <summary>A decoder that one of the participant's sessions saved.</summary>
public sealed record EarlierDecoder(string Name, Guid SessionId, DateTime SessionStartedAt);
