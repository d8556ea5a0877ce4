namespace AoBci.Agent.Stimuli;

/// <summary>A picture on the screen, with its centre as shares of the screen's width and height.</summary>
internal readonly record struct Sprite(PictureKey Picture, double X, double Y);
