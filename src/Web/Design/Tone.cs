namespace AoBci.Web.Design;

public enum Tone
{
    Neutral,
    Good,
    Warning,
    Bad,
    Simulated,
}
