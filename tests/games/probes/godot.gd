# A Godot 3 game, which prints the controls that are down.
extends SceneTree

const PLACES = ["bottom", "east", "west", "top", "l", "r", "l2", "r2", "l3", "r3", "select", "start", "up", "down", "left", "right"]


func _idle(_delta):
	var line = "seen:"
	for pad in Input.get_connected_joypads():
		for button in PLACES.size():
			if Input.is_joy_button_pressed(pad, button):
				line += " %d:%s" % [pad + 1, PLACES[button]]
	if Input.get_connected_joypads().size() == 2:
		printerr(line)
	OS.delay_msec(50)
