//! What the window says when a term is pointed at, wherever the term appears.

pub(crate) const PITCH_HINT: &str = "Pitch tips one open end of the U up, like a length of gutter raised at one end. \
                                     At 0° the U lies level, and at 90° it stands on end. \
                                     For another body, it is the slope of its y axis.";
pub(crate) const ROLL_HINT: &str = "Roll rocks the U sideways about its own long axis, like a cradle. \
                                    At 0° it opens upwards, and at 180° downwards. \
                                    Another body rolls about its y axis.";
pub(crate) const HANDEDNESS_HINT: &str = "On a right-handed path the disk turns clockwise, seen from above, as it sinks, \
                                          like an ordinary screw going in. A left-handed path is its mirror image. \
                                          The faint stair turns as the disk does on average. A helix is a perfectly \
                                          even spiral.";
