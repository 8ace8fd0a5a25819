int32 ESPEAK=1
int32 SPD_SAY=2
int32 FESTIVAL=3
int32 GTTS=4
string MALE=m
string FAMALE=f
int32 tool 1
float32 volume 0.5
int32 rate 100
string language "en"
string gender "m"
